import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { busOf, moduleNamed } from './modules.ts';

test('the default bus is I²C on a US2066, and else 6800-8', () => {
  expect([undefined, 'oled0010-20x4', 'rs0012-16x2'].map((name) => busOf(moduleNamed(name)))).toEqual([
    'i2c',
    '6800-8',
    '6800-8',
  ]);
});

test('a module or a bus that does not exist is refused, with what does', () => {
  expect(() => moduleNamed('nhd-0420cv')).toThrow(/nhd-0420cw/);
  expect(() => busOf(moduleNamed('so1602a'), 'spi')).toThrow('so1602a has no bus "spi"; it has i2c');
  expect(() => busOf(moduleNamed('oled0010-16x2'), 'i2c')).toThrow(/has no bus "i2c"/);
});

test('from power-on an SO1602A is upright and shows CGRAM; a Newhaven module is mirrored and hides it', () => {
  const [so1602a, newhaven] = ['so1602a', 'nhd-0420cw'].map((module) =>
    createBench({ module }).command(0x0c).text('Hi'),
  );
  expect(so1602a.data(0x00).frame().text[0].trimEnd()).toBe('Hi⓪');
  expect(newhaven.frame().text[0]).toBe('��'.padStart(20));
  expect(newhaven.command(0x2a, 0x06).data(0x00).frame().text[0]).toMatch(/^Hi[^⓪]/);
});

test('a module takes what it leaves out from the one that it is like', () => {
  const own = moduleNamed({ like: 'so1602a', rows: 3, buses: ['SPI'], straps: { opr: 2 }, upright: { DAh: '20h' } });
  expect(own).toMatchObject({
    chip: 'us2066',
    buses: ['spi'],
    glass: { width: 80, height: 24 },
    connector: { res: false },
    straps: { shls: 0, opr: 2 },
    upright: { BDC: 1, DAh: 0x20 },
  });
});

test('two modules of one name have a board each', () => {
  const shown = (opr) =>
    createBench({ module: { name: 'so1602a', like: 'so1602a', straps: { opr } } })
      .command(0x0c)
      .data(0x00)
      .frame().text[0][0];
  expect([shown(0), shown(3)].map((character) => character === '⓪')).toEqual([true, false]);
});

test.each([
  [{ like: undefined }, '"like": it is missing'],
  [{ like: 'nhd-0420cv' }, '"like": unknown module "nhd-0420cv"; did you mean nhd-0420cw?'],
  [{ like: 'us2066' }, 'give "columns" and "rows" too'],
  [{ colums: 12 }, 'unknown field "colums"; did you mean columns?'],
  [{ formatVersion: 2, later: true }, '"formatVersion": this release reads version 1, not 2'],
  [{ name: 'a"b' }, '"name": give up to 64 letters'],
  [{ columns: '12' }, '"columns": give a whole number from 1, not "12"'],
  [{ columns: 21 }, '"columns": the US2066 drives at most 20 columns, not 21'],
  [{ like: 'us2066-16x4', columns: 20 }, 'at most 16 columns of 6×8 dots, not 20; give "cell": [5, 8]'],
  [{ like: 'oled0010-20x1', rows: 2 }, '"rows": the OLED-0010 drives at most 1 row of 5×11 dots'],
  [{ cell: [5, 11] }, '"cell": the US2066 draws cells of 5×8 or 6×8 dots'],
  [{ like: 'rs0012-16x2', dots: [76, 16], rows: 2 }, '"dots": it stands in place of "rows"'],
  [{ like: 'oled0010-16x2', buses: ['i2c'] }, '"buses": the OLED-0010 has no bus i2c'],
  [{ buses: [] }, '"buses": give a list'],
  [{ straps: { opr: 4 } }, '"opr": give 0, 1, 2 or 3, not 4'],
  [{ straps: { bs: 1 } }, 'unknown strap "bs"'],
  [{ upright: { DAh: 10 } }, '"DAh": give "00", "10", "20" or "30", not 10'],
  [{ like: 'oled0010-16x2', upright: { BDC: 0 } }, 'the OLED-0010 takes nothing in "upright"'],
])('%j is refused by name', (fields, message) => {
  expect(() => moduleNamed({ like: 'nhd-0420cw', ...fields })).toThrow(message);
});
