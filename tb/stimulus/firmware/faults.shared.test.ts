import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resultOf } from '../../cli/fixtures.ts';
import { build } from './fixtures.ts';

const SKETCHES = join(import.meta.dirname, '../../../../shared/faults/sketches');

test.each([
  ['adcfree', 'adc ok'],
  ['noinit', '1234'],
  ['eemem', '42'],
])('%s shows "%s", from ELF and from HEX', async (name, row) => {
  const built = build(join(SKETCHES, `${name}.ino`));
  for (const ending of ['elf', 'hex']) {
    const { text } = await resultOf('firmware', `${built}.${ending}`, '--for', '100ms', '--module', 'so1602a');
    expect(text[0].trimEnd()).toBe(row);
  }
});
