import { join } from 'node:path';
import { expect, test } from 'vitest';
import { oledRtl, resultOf } from '../../cli/fixtures.ts';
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

const HOSTS = join(SKETCHES, '../1d97da5/hosts');
const fileOf = (name) => (name.endsWith('.hex') ? join(HOSTS, name) : `${build(join(HOSTS, `${name}.ino`))}.hex`);
const SO1602A = '--module so1602a --for 20ms';

test.each([
  ['atmega168.hex', SO1602A, 'Hi', []],
  ['keys', `${SO1602A} --input 7=1 --input A0=5V`, 'idle', []],
  ['keys', SO1602A, 'KEY BUTTON', [/^note open-input .* --input A0=5V/, /^note open-input .* --input 7=1/]],
  ['clock-chip', `${SO1602A} --device 68`, 'T', []],
  ['clock-chip', SO1602A, '', [/^warning no-traffic .* --device 68/, /^warning no-acknowledge .* --device 68/]],
  ['power-pin', '--module oled0010-16x2 --for 1.3s --map rs=10,e=11,d=2-9,vdd=12', 'P', []],
])('%s with %s shows "%s"', async (name, flags, row, findings) => {
  const { text, diagnostics } = await resultOf('firmware', fileOf(name), ...flags.split(' '));
  expect(text[0].trimEnd()).toBe(row);
  expect(diagnostics.map(({ severity, code, message }) => `${severity} ${code} ${message}`)).toEqual(
    findings.map((finding) => expect.stringMatching(finding)),
  );
});

test('stack-frame keeps its stack', async () => {
  const { err } = await oledRtl('firmware', fileOf('stack-frame'), '--for', '3s', '--json');
  expect(err).toMatch(/^boot\n(ok \d+\n){6}$/);
});
