import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { levelAt, readVcd } from '../../sim/testing/read-vcd.ts';
import { createBench } from './bench.ts';

test('a long line runs on into the next, and the VCD is whole with no call to close it', async () => {
  const oled = createBench({ module: 'so1602a', vcd: 'waves/line-wrap.vcd' });
  oled.command(0x0c).text(`${'x'.repeat(20)}next`);
  expect(oled.frame().text[1]).toBe('next            ');

  const { traces, endNs } = await readVcd(readFileSync('waves/line-wrap.vcd'));
  expect(endNs).toBe(oled.timeNs);
  expect(levelAt(traces['us2066.address.AC'], endNs)).toBe(0x24n);
  expect(levelAt(traces['us2066.seg'], endNs)).toBe(oled.wideSignal('seg'));
  expect(readFileSync('waves/line-wrap.gtkw', 'utf8')).toContain('us2066.address.AC[6:0]');
});

test('benches of one kind share compiled code, and nothing else', () => {
  const [first, second] = [createBench({ module: 'so1602a' }), createBench({ module: 'so1602a' })];
  first.command(0x0c).text('one');
  second.command(0x0c).text('two');
  first.text('!');
  expect([first, second].map((bench) => bench.frame().text[0].trimEnd())).toEqual(['one!', 'two']);
});

test('bytes may come singly, in arrays or in buffers', () => {
  const oled = createBench({ module: 'so1602a' }).command([0x0c]).data(0x61, [0x62], Buffer.from('cd'));
  expect(oled.frame().text[0].trimEnd()).toBe('abcd');
});

test('raw pins make a write, and read the answer', () => {
  const oled = createBench({ bus: '6800-8' });
  const strobe = () => oled.wait(100).pins({ e: 1 }).wait(300);
  oled.pins({ cs: 0, d: 0xa5 });
  strobe().pins({ e: 0 }).wait('50us');
  expect([oled.signal('address.AC'), oled.signal('us2066.address.AC')]).toEqual([0x25, 0x25]);
  oled.pins({ rw: 1, d: 'z' });
  expect([strobe().pin('d'), oled.pin('d5'), oled.pin('d4')]).toEqual([0x25, 1, 0]);
});

test('pacing waits for BF and no longer, and can be turned off', () => {
  const gapAfterClear = (pace) => {
    const oled = createBench({ bus: '8080-8', pace }).command(0x01);
    const start = oled.timeNs;
    return ((oled.command(0x0c).timeNs - start) * 505e3) / 1e9;
  };
  expect(gapAfterClear(true)).toBeGreaterThan(820);
  expect(gapAfterClear(true)).toBeLessThan(823.5);
  expect(gapAfterClear(false)).toBeLessThan(1);
});

test('finish gives the result once', () => {
  const oled = createBench({ module: 'so1602a' }).command(0x0c).text('Hi');
  oled.readStatus(2);
  const result = oled.finish();
  expect(result).toMatchObject({ formatVersion: 1, module: 'so1602a', bus: 'i2c', reads: [2, 0x21], diagnostics: [] });
  expect(oled.finish()).toBe(result);
});

test('after more traffic, finish judges the new end, and leaves the old result as it was', () => {
  const oled = createBench({ module: 'so1602a' }).text('Hi').command(0x08, 0x2a, 0x71);
  const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code).sort();
  const first = oled.finish();
  expect(codesOf(first)).toEqual(['missing-argument', 'nothing-shown']);
  expect(codesOf(oled.wait('1ms').finish())).toEqual(codesOf(first));

  oled.data(0x00).command(0x28, 0x01, 0x0c).text('Ho').readStatus();
  expect(oled.finish()).toMatchObject({ text: ['Ho'.padEnd(16), ' '.repeat(16)], reads: [2], diagnostics: [] });
  expect([first.reads, first.diagnostics.length]).toEqual([[], 2]);
});

test('a VCD can be narrowed in time and in signals', async () => {
  const pieces = [];
  const vcd = (bytes) => pieces.push(Buffer.from(bytes));
  const oled = createBench({ vcd, trace: ['pins.s*', 'us2066.scan'], fromNs: 10_000, toNs: 50_000 });
  oled.command(0x0c, 0x0c).finish();
  const { traces, endNs } = await readVcd(Buffer.concat(pieces));
  expect(Object.keys(traces).filter((path) => !path.startsWith('us2066.scan.'))).toEqual(['pins.scl', 'pins.sda']);
  expect([traces['pins.scl'].changes[0][0], endNs]).toEqual([10_000, 50_000]);
  expect(traces['pins.scl'].changes).toHaveLength(1 + 2 * 16);
});

test.each([
  [() => createBench({ module: 'so1602' }), 'did you mean so1602a?'],
  [() => createBench({ module: 'oled0010-16x2', bus: 'i2c' }), 'has no bus "i2c"'],
  [() => createBench({ busy: 'ignore' }), 'accept, drop'],
  [() => createBench({ vcd: () => {}, trace: ['pin.*'] }), 'no signal fits'],
  [() => createBench({ vcd: () => {}, fromNs: 2, toNs: 1 }), 'end before they start'],
  [() => createBench().command(256), '256 is not a byte'],
  [() => createBench().data('A'), 'must be a byte'],
  [() => createBench().wait(-1), 'cannot wait'],
  [() => createBench().pins({ e: 1 }), 'unknown pin "e"'],
  [() => createBench().spi(0xf8), 'needs the bus spi'],
  [() => createBench().signal('address.ac'), 'no signal'],
])('misuse %# is refused with its cause', (misuse, cause) => {
  expect(misuse).toThrow(cause);
});

test('refuses slips that would otherwise test something else in silence', () => {
  expect(() => createBench({ bus: 'spi' }).bits(101)).toThrow('0 and 1');
  expect(() => createBench({ bus: '6800-4' }).nibble(3, 'dat')).toThrow('data');
});
