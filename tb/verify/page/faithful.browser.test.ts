import { readFileSync } from 'node:fs';
import { convertIndexedToRgb, decode } from 'fast-png';
import { expect, test } from 'vitest';
import { levelAt, levelsIn, readVcd } from '../../../sim/testing/read-vcd.ts';
import { oledRtl, resultOf, scratchFolder } from '../../cli/fixtures.ts';
import { build, sketchOf } from '../../stimulus/firmware/fixtures.ts';
import { python } from '../programs/fixtures.ts';
import { withChromium } from './fixtures.ts';

const open = withChromium();

const US2066 = 'wait 1ms\ncmd 2A 09 06 28 01 0F';
const WINSTAR = 'wait 20ms\nnibble 3 3 3 2\ncmd 28 01 06 0C';
/** Each stage is followed by a pause, so a run that ends after it has the frames that the whole run has there. */
const STAGES = [
  'text "First"\ncmd 40\ndata 1F 11 0A 04 0A 11 1F 00\ncmd C0\ntext "⓪"',
  'wait 200ms\ncmd 80\nread data 2\nread status\ncmd 86\ntext "then"',
  'wait 100ms\ncmd 18\ntext "!"',
];
const staged = (setUp, stage, stages = STAGES) => [setUp, stages.slice(0, stage + 1).join('\nwait 90ms\n')].join('\n');

const COUNTER = `#include <Wire.h>
void send(uint8_t control, uint8_t value) {
  Wire.beginTransmission(0x3C); Wire.write(control); Wire.write(value); Wire.endTransmission();
}
void setup() { Wire.begin(); send(0, 0x01); delay(2); send(0, 0x0C); }
void loop() { static char letter = 'A'; send(0x40, letter++); delay(100); }`;

const sheet = (label, row) => `oled-rtl font 1\n${label}\n${`${row}\n`.repeat(7)}`;
const FILES = { 'f.txt': sheet('F', '#.#.#'), 'i.txt': sheet('i', '.###.'), 'start.oled': `bus spi\n${US2066}` };

function colorsOf(png) {
  const image = decode(png);
  const rgb = image.palette ? convertIndexedToRgb(image) : image.data.filter((_, at) => at % 4 < 3);
  return `${image.width} ${Buffer.from(rgb).toString('base64')}`;
}

/** The page of the last stage has, at the end of each, the picture and the signals of the command that stops there. */
async function expectFaithful(path, stages: (() => Promise<string[]> | string[])[]) {
  await resultOf(...(await stages.at(-1)()), '--html', path('run.html'));
  const viewer = await open(path('run.html'));
  await viewer.press('Zoom in', 10);
  const pictures = new Set();
  for (const argsOf of stages.toReversed()) {
    const { timeNs, text } = await resultOf(...(await argsOf()), '--png', path('stage.png'));
    await viewer.goTo(timeNs);
    const picture = colorsOf(await viewer.picture());
    expect(await viewer.text()).toEqual(text);
    expect(picture === colorsOf(readFileSync(path('stage.png')))).toBe(true);
    pictures.add(picture);

    await viewer.page.keyboard.press('ArrowLeft');
    await viewer.settle();
    await expectSignals(viewer, path, await stages.at(-1)());
  }
  expect(pictures.size).toBe(stages.length);
}

/** In the VCD that the page saves, and in its column of values. */
async function expectSignals(viewer, path, args) {
  const saved = await readVcd(readFileSync((await viewer.download('Save VCD')).path));
  const [fromNs, toNs] = [saved.traces['pins.scl'] ?? saved.traces['pins.cs']].flatMap(({ changes }) => [
    changes[0][0],
    saved.endNs,
  ]);
  await oledRtl(...args, '--vcd', path('all.vcd'), '--from', `${fromNs}ns`, '--to', `${toNs}ns`);
  const written = await readVcd(readFileSync(path('all.vcd')));
  expect(written.traces['transfer.byte'].changes.length + written.traces['transfer.op'].changes.length).toBeGreaterThan(
    2,
  );
  expect(levelsIn(saved, fromNs, toNs)).toEqual(levelsIn(written, fromNs, toNs));

  const cursorNs = await viewer.cursorNs();
  const readings = await viewer.readings();
  const shown = readings.filter(([paths]) => /^(pins\.\w+|panel\.(com\d+|dclk))$/.test(paths));
  shown.push(readings.find(([paths]) => paths === 'transfer.byte'));
  expect(shown.length).toBeGreaterThan(5);
  const hexAt = (paths) => levelAt(written.traces[paths], cursorNs).toString(16);
  expect(shown.map(([paths, text]) => [paths, text.toLowerCase().replace(/^0(?=.)/, '')])).toEqual(
    shown.map(([paths]) => [paths, hexAt(paths)]),
  );
}

test.each([
  ['a script', US2066, ''],
  ['a backpack', WINSTAR, '--module oled0010-20x4 --backpack 27 --corner random-ram --corner rows-swap'],
  ['fonts, and a script that runs first', '', '--font f.txt --font i.txt --after start.oled --color amber'],
  ['the worst case', WINSTAR, '--module oled0010-16x2 --bus 8080-4 --corner worst-case --external-clock 200kHz'],
])('%s', async (_, setUp, flags) => {
  const scripts = Object.fromEntries(STAGES.map((_, stage) => [`${stage}.oled`, staged(setUp, stage)]));
  const path = scratchFolder({ ...FILES, ...scripts });
  const more = flags.split(' ').flatMap((word) => (word in FILES ? path(word) : word || []));
  await expectFaithful(
    path,
    Object.keys(scripts).map((name) => () => ['run', path(name), ...more]),
  );
});

test('a capture', async () => {
  const stages = ['text "First"', 'wait 200ms\ntext " then"'];
  const path = scratchFolder(
    Object.fromEntries(
      stages.map((_, at) => [
        `${at}.oled`,
        staged(`module rs0012-20x2\nbus 6800-4\nwait 10ms\nnibble 2\ncmd 28 0C 01 06 03 2D 0C 00 00`, at, stages),
      ]),
    ),
  );
  for (const at of stages.keys())
    await resultOf('run', path(`${at}.oled`), '--vcd', path(`${at}.vcd`), '--trace', 'pins.*');
  await expectFaithful(
    path,
    stages.map((_, at) => () => ['replay', path(`${at}.vcd`)]),
  );
});

test('firmware', async () => {
  const hex = `${build(sketchOf(COUNTER))}.hex`;
  const stages = ['20ms', '220ms', '420ms'].map((time) => () => [
    'firmware',
    hex,
    '--module',
    'so1602a',
    '--for',
    time,
  ]);
  await expectFaithful(scratchFolder(), stages);
});

test('a program', async () => {
  const path = scratchFolder();
  const code =
    'import smbus; bus = smbus.SMBus(1); bus.write_byte_data(0x3c, 0, 0x0c); bus.write_i2c_block_data(0x3c, 0x40, list(b"Linux"))';
  await oledRtl(
    'exec',
    '--module',
    'so1602a',
    '--html',
    path('run.html'),
    '--png',
    path('run.png'),
    '--',
    ...python(code),
  );
  const viewer = await open(path('run.html'));
  expect((await viewer.text())[0]).toMatch(/^Linux /);
  expect(colorsOf(await viewer.picture()) === colorsOf(readFileSync(path('run.png')))).toBe(true);
});
