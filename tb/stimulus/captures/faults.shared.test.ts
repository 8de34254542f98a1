import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resultOf } from '../../cli/fixtures.ts';

const inFaults = (name) => join(import.meta.dirname, '../../../../shared/faults/captures', name);
const BACKPACK = ['logic1-backpack-after-start-up.csv', '--module oled0010-16x2'];
const replay = (name, flags) =>
  resultOf(
    'replay',
    inFaults(name),
    ...flags.split(' ').map((word) => (word.endsWith('.oled') ? inFaults(word) : word)),
  );

test.each([
  ['inner-rd.vcd', '--module oled0010-16x2', ['Hi', '']],
  ['inner-cs.vcd', '--module oled0010-16x2', ['Hi', '']],
  ['digilent.csv', '--module so1602a', ['H', '']],
  ['sigrok-no-header.csv', '--module so1602a --sample-rate 1MHz', ['Hi', '']],
  ['sigrok-trigger-unlabelled.csv', '--module so1602a', ['Hi', '']],
  ['logic2-i2c-table.csv', '--module so1602a', ['Decoded', '']],
  ['../1d97da5/captures/kingst-i2c.csv', '--module so1602a', ['Hi', '']],
  [BACKPACK[0], `${BACKPACK[1]} --backpack 27 --after four-bit-start-up.oled`, ['', 'Backpack']],
])('%s shows its text with no warning', async (name, flags, rows) => {
  const { text, ok } = await replay(name, `${flags} --fail-on warning`);
  expect([text.map((row) => row.trimEnd()), ok]).toEqual([rows, true]);
});

test.each([
  ['dsview-i2c.csv', /protocol decoder.* Export/],
  ['rigol-volts.csv', /volts.* export/],
])('%s is refused for what it is', async (name, message) => {
  await expect(replay(`../1d97da5/captures/${name}`, '--module so1602a')).rejects.toThrow(message);
});

test('the recording of a backpack is told each flag that it lacks', async () => {
  await expect(replay(...BACKPACK)).rejects.toThrow('--backpack 27');
  await expect(replay(BACKPACK[0], '--after four-bit-start-up.oled')).rejects.toThrow('--backpack 27');
  const { diagnostics } = await replay(BACKPACK[0], `${BACKPACK[1]} --backpack 27`);
  expect(diagnostics.filter(({ message }) => message.includes('--after'))).toHaveLength(1);
});
