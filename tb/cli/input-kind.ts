import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { withFile } from '../input/files/node.ts';
import type { InputCommand } from './check-flags.ts';
import { STANDARD_INPUT } from './read-input.ts';

const ENDINGS: Record<InputCommand, RegExp> = {
  run: /\.oled$/i,
  replay: /\.(vcd|csv|tsv|sr|fst|gz)$/i,
  firmware: /\.(hex|ihex|ihx|elf)$/i,
};
const FIRMWARE_START = /^(.ELF|\W*:[\da-f]{10})/is;
/** A zip, a VCD's keyword, a comment of sigrok's, or a row with a comma that is no statement. */
const CAPTURE_START = /^(PK|\W*\$[a-z]+\s|;|(?!\W*(#|(cmd|data|spi|i2c|nibble|bits|text)\s))[^\n]*,)/i;

/** The command that would run a file: by its name's ending, or else by how it starts. */
export function commandFor(path: string, isTimed: boolean): InputCommand {
  const byEnding = (Object.keys(ENDINGS) as InputCommand[]).find((name) => ENDINGS[name].test(path));
  if (byEnding) return byEnding;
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
