import { expect, test } from 'vitest';
import { Workspace } from '../workspace.ts';
import { isEquivalent, refutedBy } from './formal.ts';

const SECONDS = 5;
const workspace = new Workspace('mutation/test');

test.each([
  ['segments.column[1] stuck at 0', 'is only compared with 96'],
  ['segments.shown_row[7] starts inverted', 'is replaced before the display can light'],
  ['fetch.dot[1] starts inverted', 'is cleared as the fetch starts'],
  ['straps.sent_rom[0] starts inverted', 'selects the second copy of ROM C'],
])('%s is harmless, as it %s', async (fault) => {
  expect(await isEquivalent('us2066', fault, workspace, SECONDS)).toBe(true);
});

test.each([
  ['oled.vcomh[0] starts inverted', 'at once'],
  ['address.AC[0] stuck at 0', 'in a status read'],
  ['cgram.data[0] stuck at 0', 'through a RAM'],
  ['cgrom.code[0] stuck at 0', 'through the ROM, and only after a frame'],
  ['straps.sent_rom[1] starts inverted', 'as ROM A in place of ROM C'],
])('%s is not called harmless: it shows %s', async (fault) => {
  expect(await isEquivalent('us2066', fault, workspace, 1)).toBe(false);
});

test('the solver names the assertion that a mutant breaks, and none for a harmless one', async () => {
  expect(await refutedBy('us2066', 'bus.parallel.armed[0] starts inverted', workspace, SECONDS)).toMatch(/in reset/);
  expect(await refutedBy('us2066', 'segments.column[1] stuck at 0', workspace, 1)).toBeUndefined();
});
