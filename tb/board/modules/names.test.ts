import { expect, test } from 'vitest';
import { runScript } from '../../stimulus/script/run-script.ts';
import { MODULES, moduleNamed } from '../chips/modules.ts';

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
  ['ws0012-16x2', 'rs0012-16x2'],
  ['SSD1311 20×4', 'us2066-20x4'],
  ['NHD-0216MW-SB3', 'nhd-0216aw'],
  ['EastRising ER-OLEDM1602-4W', 'nhd-0216cw'],
  ['EA OLEDM204-GGA', 'oledm204'],
  ['EA-OLEDM204-LWA', 'oledm204'],
  ['Winstar WEH001601ALPP5N00000', 'oled0010-16x1'],
  ['WEH1602A', 'oled0010-16x2'],
  ['WEH001604A', 'oled0010-16x4'],
  ['WEG007616ALPP5N00000', 'oled0010-76x16'],
  ['REG010008', 'oled0010-100x8'],
  ['EA W082-XLG', 'oled0010-8x2'],
  ['EAW162-X3LW', 'oled0010-16x2'],
  ['W204', 'oled0010-20x4'],
  ['CFAL1602C-W', 'oled0010-16x2'],
  ['MCOB21605B1V-EWP', 'oled0010-16x2'],
  ['WEO001602BLPP3N00000', 'rs0012-16x2'],
])('%s is %s', (part, name) => {
  expect(moduleNamed(part).name).toBe(name);
});

test('our own names mean themselves', () => {
  expect(MODULES.map(({ name }) => moduleNamed(name.toUpperCase()))).toEqual(MODULES);
});

test.each([
  ['so1602', 'so1602a'],
  ['s01602a', 'so1602a'],
  ['nhd-420cw', 'nhd-0420cw'],
  ['ndh-0216aw', 'nhd-0216aw'],
  ['oled010-12x2', 'oled0010-12x2'],
  ['ws012-16x2', 'rs0012-16x2'],
])('%s is a slip for %s', (typed, name) => {
  expect(() => moduleNamed(typed)).toThrow(`did you mean ${name}?`);
});

test.each([
  'NHD-0420DZ-FL-YBW',
  'EA W204B-NLW',
  'nhd-0220aw',
  'nhd-0216',
  'nhd-0420',
  'nhd-0216w',
  'so1602b',
  'rs001-16x2',
  'ssd1312-16x2',
  'WEO001602C',
])('%s may be another chip or another wiring, so it gets no hint', (typed) => {
  expect(() => moduleNamed(typed)).toThrow(/^unknown module "[^?]*$/);
});

test.each([
  ['ssd1311', /US2066 are nhd-0420cw, .*so1602a/, /oled0010|rs0012/],
  ['WS0010', /OLED-0010 are oled0010-16x2, /, /nhd|rs0012/],
  ['ws0012', /RS0012 are rs0012-16x2, /, /nhd|oled0010/],
])('the chip %s lists its own modules', (chip, own, others) => {
  expect(() => moduleNamed(chip)).toThrow(own);
  expect(() => moduleNamed(chip)).not.toThrow(others);
});

test.each([
  ['WEG010032A', 'run each half as oled0010-100x16, with --map cs='],
  ['oled0010-41x2', 'at most 40 columns, not 41'],
  ['rs0012-40x4', 'at most 20 columns in 4 rows'],
  ['oled0010-20x5', 'at most 4 rows'],
  ['oled0010-101x16', 'graphic mode reaches 100×16 dots'],
  ['us2066-21x1', 'at most 20 columns'],
  ['us2066-100x32', 'has no graphic mode'],
  ['us2066-0x2', 'a whole number from 1'],
])('%s is beyond its chip', (name, why) => {
  expect(() => moduleNamed(name)).toThrow(why);
});

test('a script may name a part, and the result gives the module', () => {
  const { module, text } = runScript('module WEH000802ALPP5N\nwait 10ms\ncmd 38 06 0C\ntext "Eight by two"');
  expect([module, text]).toEqual(['oled0010-8x2', ['Eight by', '        ']]);
});
