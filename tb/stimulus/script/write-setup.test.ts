import { expect, test } from 'vitest';
import { parseScript } from './parse-script.ts';
import { withSetup } from './write-setup.ts';

const SCRIPTS = [
  'text "a"',
  'Module so1602a // mine\r\n  bus i2c\r\nclock 1kHz\r\ntext "a"',
  'module {"like": "nhd-0420cw",\n  "straps": {"opr": 0}\n} # mine\ncorner restart\ntext "a"',
  'bus spi /* or\nbus i2c */\nmodule nhd-0216cw# /* mine\ntext "a"',
];
const OVERRIDES = [
  { module: 'oled0010-12x2', bus: '6800-4', backpack: '3F:d=0-3,rs=4,rw=5,e=6', clockHz: 12_345.5, corners: [] },
  { module: { like: 'so2002a', name: 'a b' }, bus: 'i2c', address: 0x3d, corners: ['interrupted:3', 'random-ram'] },
  { module: 'nhd-0420cw', bus: 'spi', io: '5V', clockHz: 400e3, backpack: undefined },
];

test.each(SCRIPTS)('%j runs alone as it did under overrides, and writing them again changes nothing', (text) => {
  for (const overrides of OVERRIDES) {
    const written = withSetup(text, overrides);
    expect({ corners: [], ...parseScript(written).setup }).toEqual({
      corners: [],
      ...parseScript(text, overrides).setup,
    });
    expect(withSetup(written, overrides)).toBe(written);
    for (const word of text.split(/\s+/)) expect(written).toContain(word);
  }
});
