import { expect, test } from 'vitest';
import { runScript } from '../../stimulus/script/run-script.ts';
import { MODULES, moduleNamed } from './modules.ts';

test.each([
  ['NHD-0420CW-AB3', 'nhd-0420cw'],
  ['nhd-0216aw-sb3', 'nhd-0216aw'],
  ['SO1602AWGB-UC-WB-U', 'so1602a'],
  ['SO2002AWYB-UC-WB-U', 'so2002a'],
  ['WEH002004A', 'oled0010-20x4'],
  ['WEH001602ALPP5N00001', 'oled0010-16x2'],
  ['WEH000802A', 'oled0010-8x2'],
  ['REC004002AWPP5N00000', 'oled0010-40x2'],
  ['WEG010016A', 'oled0010-100x16'],
  ['NHD-0420DZW', 'oled0010-20x4'],
  ['NHD-0216KZW-AY5', 'oled0010-16x2'],
  ['WS0010-16X2', 'oled0010-16x2'],
])('%s is %s', (part, name) => {
  expect(moduleNamed(part).name).toBe(name);
});

test('our own names mean themselves', () => {
  expect(MODULES.map(({ name }) => moduleNamed(name.toUpperCase()))).toEqual(MODULES);
});

test('a part of another size, or an LCD, is refused', () => {
  expect(() => moduleNamed('WEH001202A')).toThrow('"WEH001202A" would be oled0010-12x2, which is not modelled');
  expect(() => moduleNamed('NHD-0420DZ-FL-YBW')).toThrow('unknown module');
});

test('a script may name a part, and the result gives the module', () => {
  const { module, text } = runScript('module WEH000802ALPP5N\nwait 10ms\ncmd 38 06 0C\ntext "Eight by two"');
  expect([module, text]).toEqual(['oled0010-8x2', ['Eight by', '        ']]);
});
