import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { oledRtl, scratchFolder } from '../../cli/fixtures.ts';

/** Debian's, which has Debian's packages. */
export const python = (code: string) => ['/usr/bin/python3', '-c', code];
export const shell = (code: string) => ['/bin/sh', '-ec', `PATH=$PATH:/usr/sbin; ${code}`];

/** Builds one of the C programs in this folder. */
export function compiled(name: string, ...flags: string[]): string {
  const program = scratchFolder()(name);
  execFileSync('cc', [join(import.meta.dirname, `${name}.c`), '-pthread', '-w', '-o', program, ...flags]);
  return program;
}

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
