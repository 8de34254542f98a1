import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { oledRtl, scratchFolder } from '../../cli/fixtures.ts';

/** Debian's, which has Debian's packages. */
export const python = (code: string) => ['/usr/bin/python3', '-c', code];
export const shell = (code: string) => ['/bin/sh', '-ec', `PATH=$PATH:/usr/sbin; ${code}`];

/** For 32-bit ARM, as on a Raspberry Pi OS of that kind. The preloaded library is built by `$CC` too. */
export const ARM = {
  compiler: 'arm-linux-gnueabihf-gcc',
  emulator: ['qemu-arm', '-L', '/usr/arm-linux-gnueabihf'],
  time64: ['-D_TIME_BITS=64', '-D_FILE_OFFSET_BITS=64'],
};

/** Returns the file that the compiler makes of a source. */
export function built(source: string, ...flags: string[]): string {
  const program = scratchFolder()('built');
  execFileSync(process.env.CC ?? 'cc', [source, '-pthread', '-w', '-o', program, ...flags]);
  return program;
}

/** Builds one of the C programs in this folder. */
export const compiled = (name: string, ...flags: string[]) => built(join(import.meta.dirname, `${name}.c`), ...flags);

/** The result of `exec`, with its exit status, its rows trimmed, and the codes of its warnings. */
export async function exec(flags: string, command: string[]) {
  const { status, out, err } = await oledRtl('exec', '--json', ...flags.split(' '), '--', ...command);
  if (!out) throw new Error(err);
  const result = JSON.parse(out);
  const rows = result.text.map((row: string) => row.trimEnd());
  const warnings = (result.diagnostics as { code: string; severity: string }[])
    .filter(({ severity }) => severity === 'warning')
    .map(({ code }) => code);
  return { ...result, status, rows, warnings };
}
