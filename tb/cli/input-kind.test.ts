import { expect, test } from 'vitest';
import { scratchFolder } from './fixtures.ts';
import { commandFor } from './input-kind.ts';

test.each([
  ['run', 'cmd 01, 0C\n'],
  ['run', '# one, two\nmodule so1602a\n'],
  ['run', Buffer.from('\uFEFFcmd 01, 0C\n', 'utf16le')],
  ['replay', 'scl,sda\n1,1\n'],
  ['replay', '\n$date today $end\n'],
  ['firmware', ':100000000C9434000C943E000C943E000C943E0082\n'],
  ['firmware', '\x7fELF\x01'],
])('a file with no ending is for %s if it starts with %j', (command, contents) => {
  expect(commandFor(scratchFolder({ input: contents })('input'), false)).toBe(command);
});
