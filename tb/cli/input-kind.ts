import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { withFile } from '../input/files/node.ts';
import { InputError } from '../input/input-error.ts';
import type { InputCommand } from './check-flags.ts';
import { STANDARD_INPUT } from './read-input.ts';

export type FileCommand = Exclude<InputCommand, 'exec'>;

const ENDINGS: Record<FileCommand, RegExp> = {
  run: /\.oled$/i,
  replay: /\.(vcd|csv|tsv|sr|fst|gz)$/i,
  firmware: /\.(hex|ihex|ihx|elf)$/i,
};
const PROGRAM_ENDING = /\.(py|sh|[cm]?js|pl|rb)$/i;
const FIRMWARE_START = /^(.ELF|\W*:[\da-f]{10})/is;
/** A zip, a VCD's keyword, a comment of sigrok's, or a row with a comma that is no statement. */
const CAPTURE_START = /^(PK|\W*\$[a-z]+\s|;|(?!\W*(#|(cmd|data|spi|i2c|nibble|bits|text)\s))[^\n]*,)/i;

const byEnding = (path: string) => (Object.keys(ENDINGS) as FileCommand[]).find((name) => ENDINGS[name].test(path));

/** After `--` stands a program, unless it is one file that another command takes, such as `-a.oled`. */
export function isProgram([first, ...more]: string[]): boolean {
  if (more.length > 0) return true;
  if (first === undefined || first === STANDARD_INPUT || byEnding(first)) return false;
  const stats = existsSync(first) ? statSync(first) : undefined;
  return !stats || stats.isDirectory() || (stats.mode & 0o111) !== 0 || PROGRAM_ENDING.test(first);
}

/** The command that would run a file: by its name's ending, or else by how it starts. */
export function commandFor(path: string, isTimed: boolean): FileCommand {
  const named = byEnding(path);
  if (named) return named;
  if (PROGRAM_ENDING.test(path)) throw new InputError('it is a program, so give its command after --', { file: path });
  const start = startOf(path);
  if (start === undefined) return isTimed ? 'firmware' : 'run';
  return FIRMWARE_START.test(start) ? 'firmware' : CAPTURE_START.test(start) ? 'replay' : 'run';
}

/** Without the zeros of UTF-16. Undefined for a pipe, which can be read only once. */
function startOf(path: string): string | undefined {
  if (path === STANDARD_INPUT) return undefined;
  return withFile(path, 'read', () => {
    if (!statSync(path).isFile()) return undefined;
    const [descriptor, bytes] = [openSync(path, 'r'), Buffer.alloc(256)];
    try {
      return bytes.toString('latin1', 0, readSync(descriptor, bytes)).replaceAll('\0', '');
    } finally {
      closeSync(descriptor);
    }
  });
}
