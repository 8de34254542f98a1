import { expect, test } from 'vitest';
import { levelAt, readVcd } from '../../sim/testing/read-vcd.ts';
import { InputError } from '../input/input-error.ts';
import { createBench } from './bench.ts';

const lit = (options) =>
  createBench({ module: 'so1602a', ...options })
    .command(0x0c)
    .text('Hi');
const gapsIn = (timed) => timed.slice(1).map(({ timeNs }, at) => timeNs - timed[at].timeNs);

function recorded(options) {
  const pieces = [];
  const oled = createBench({ ...options, vcd: (bytes) => pieces.push(Buffer.from(bytes)) });
  const read = () => {
    oled.waveforms.flush();
    return readVcd(Buffer.concat(pieces));
  };
  return [oled, read];
}

test('frames lets the time pass, and gives each whole frame with the time of its end', () => {
  const oled = lit();
  const [startNs, fr] = [oled.timeNs, oled.changes('fr')];
  const frames = oled.frames('100ms');
  expect(oled.timeNs).toBe(startNs + 100e6);
  const falls = fr.filter(({ value }) => value === 0);
  expect(frames.map(({ timeNs }) => timeNs)).toEqual(falls.slice(1).map(({ timeNs }) => timeNs));
  for (const gap of gapsIn(frames)) expect(1e9 / gap).toBeCloseTo(frames[0].frameHz, 3);
  expect(frames.at(-1).text[0].trim()).toBe('Hi');
  expect(oled.power('vdd', false).frames('20ms')).toEqual([]);
});

test('every trace of the waveforms has the same value as a signal that is first read at the end', async () => {
  const [oled, read] = recorded({ module: 'so1602a', corners: ['restart'], fromNs: 70e6 });
  oled.boot((host) => host.command(0x01, 0x0c).text('Hi').command(0x40).data(0x15));
  oled.wait(70.01e6 - oled.timeNs);
  const { traces, endNs } = await read();
  const levels = Object.entries(traces).map(([path, trace]) => [path, levelAt(trace, endNs)]);
  const driven = levels.filter(([, level]) => typeof level === 'bigint');
  expect(driven.length).toBeGreaterThan(400);
  expect(driven.map(([path]) => [path, oled.wideSignal(path)])).toEqual(driven);
});

test('the changes of a signal are those of its trace, during traffic too', async () => {
  const paths = ['pins.sda', 'us2066.busy', 'us2066.seg', 'panel.com3', 'panel.text1', 'ram.ddram_01'];
  const [oled, read] = recorded({ module: 'so1602a', trace: paths });
  const collected = paths.map((path) => oled.changes(path));
  oled.command(0x01, 0x0c).text('Hi').wait('20ms');
  const { traces } = await read();
  for (const [at, path] of paths.entries()) {
    const later = collected[at].filter(({ timeNs }) => timeNs > 0);
    expect(later.length).toBeGreaterThan(0);
    expect(later.map(({ timeNs, value }) => [timeNs, BigInt(value)])).toEqual(traces[path].changes.slice(1));
  }
});

test('waitUntil stops at the very change, and takes no time if the signal is there', () => {
  const oled = lit({ bus: 'i2c' }).command(0x01);
  const [busy, com] = [oled.changes('busy'), oled.changes('com')];
  expect(busy).toEqual([]);
  expect([oled.waitUntil('busy', 0).timeNs, oled.waitUntil('busy', 0).timeNs]).toEqual([
    busy[0].timeNs,
    busy[0].timeNs,
  ]);
  expect(oled.waitUntil('com', (pins) => pins > 2 ** 12).timeNs).toBe(com.find(({ value }) => value > 2 ** 12).timeNs);
});

test('waitUntil fails at its limit, and refuses what can never be', () => {
  const oled = lit();
  const startNs = oled.timeNs;
  expect(() => oled.waitUntil('address.AC', 9, '2ms')).toThrow('address.AC did not become 9 within 2 ms; it is 2');
  expect(oled.timeNs).toBe(startNs + 2e6);
  expect(() => oled.waitUntil('busy', 2)).toThrow('its width is 1');
  expect(() => oled.waitUntil('busy', async () => false)).toThrow('cannot be async');
});

test.each([
  ['address.ac', 'did you mean address.AC?'],
  ['AC', 'AC?'],
  ['panel.txt1', 'did you mean panel.text1?'],
  ['nowhere.at.all', 'paths start with pins,'],
  ['seg', 'use wideSignal()'],
])('the signal %s is refused with advice', (path, advice) => {
  expect(() => lit().signal(path)).toThrow(InputError);
  expect(() => lit().signal(path)).toThrow(advice);
});
