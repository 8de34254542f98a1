import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { moduleNamed } from '../../../board/chips/modules.ts';
import { standInFor } from '../../../export/stand-in/design.ts';
import { BOARD } from '../../../export/stand-in/olimex.ts';
import { exampleFor } from '../../../stimulus/corners/example.ts';
import { Workspace } from '../../workspace.ts';
import { exportForBoard } from '../builds.ts';
import { onTheBench, onTheStandIn, RUN_ON_NS } from './header.ts';
import { dotsOn, imageOf, lastScreen } from './monitor.ts';

const DEMO = readFileSync('tb/examples/stand-in/demo.oled', 'utf8');
const design = standInFor(moduleNamed());

/** The screen, once it is known to hold the bench's dots, and the answers to be the bench's. */
function screenOf(script, standIn = design) {
  const { traffic, frame } = onTheBench(script);
  const { answers, video } = onTheStandIn(standIn, traffic);
  for (const { timeNs, found, expected } of answers) expect(found, `at ${timeNs} ns`).toEqual(expected);
  const screen = lastScreen(video);
  expect(dotsOn(screen)).toEqual(frame.pixels);
  return { screen, answers, video, lit: frame.pixels.map((row) => row.includes('#')) };
}

const onBus = (bus) => DEMO.replace('bus i2c', `bus ${bus}\nclock 400kHz\nwait 1us`).replace(/^expect.*/m, '');
const brightest = (screen) => Math.max(...screen.map((line) => Math.max(...line))) >> 6;

describe('the stand-in, from its header to its video pins', () => {
  test("shows the manual's picture", () => {
    const { screen, lit } = screenOf(DEMO);
    expect(lit.filter(Boolean).length).toBeGreaterThan(24);
    const { data } = decode(readFileSync('docs/images/stand-in.png'));
    expect(Buffer.compare(data, imageOf(screen).data), 'to redraw it, see picture.ts').toBe(0);
  });

  test.each(['i2c', 'spi', '6800-4', '8080-8'])("shows the bench's dots and answers reads on %s", (bus) => {
    const { answers } = screenOf(`${onBus(bus)}\nreset\ncmd 2A 09 06 28 0E 80\nread data 4\ntext "kept"`);
    expect(answers.filter(({ found }) => found.d_oe !== 0).length).toBeGreaterThan(3);
  });

  test('is as bright as the contrast', () => {
    const at = (contrast) => brightest(screenOf(`${onBus('6800-8')}\ncmd 2A 79 81 ${contrast} 78 28`).screen);
    expect(['00', '7F', 'FF'].map(at)).toEqual([2, 5, 7]);
  });

  test.each([
    ['with the display off', 'cmd 08', 0],
    ['below a lower duty', 'cmd 2A 08 28', 16],
  ])('forgets the rows that are no longer scanned %s', (_, commands, rows) => {
    const { lit } = screenOf(`${onBus('6800-8')}\nwait 12ms\n${commands}`);
    expect([lit.includes(true), lit.slice(rows).includes(true)]).toEqual([rows > 0, false]);
  });

  test('can have the glass of another module', () => {
    const { lit } = screenOf(
      'module nhd-0216aw\nbus 8080-4\nwait 1us\ncmd 0C\ntext "mirrored"',
      standInFor(moduleNamed('nhd-0216aw'), '8080-4'),
    );
    expect([lit.length, lit.includes(true)]).toEqual([16, true]);
  });

  test('takes I²C whose every edge bounces', () => {
    const { traffic, frame } = onTheBench(DEMO);
    const bouncing = traffic.flatMap((now, at) => {
      const later = (afterNs, { pins }) => ({ ...now, timeNs: now.timeNs + afterNs, pins });
      return at === 0 ? [now] : [now, later(45, traffic[at - 1]), later(90, now)];
    });
    expect(dotsOn(lastScreen(onTheStandIn(design, bouncing).video))).toEqual(frame.pixels);
  });

  test('and the monitor refuses what is not VGA', () => {
    const { video } = onTheStandIn(design, onTheBench('').traffic);
    const changed = (change) => () => lastScreen(video.map((levels) => ({ ...levels, ...change(levels) })));
    expect(changed(({ hsync_n }) => ({ hsync_n: 1 - hsync_n }))).toThrow('in a horizontal sync');
    expect(changed(({ timeNs }) => ({ timeNs: timeNs * 1.01 }))).toThrow('a pixel lasts');
    expect(changed(({ color }) => ({ color: color || 1 }))).toThrow('in the blanking');
  });
});

/** Shows the script of `example` and then `more`, without the wait for the supplies. */
function screenOn(choice, bus, more) {
  const module = moduleNamed(choice);
  const startUp = exampleFor(module, bus)
    .replace(/^wait 500ms.*/m, 'wait 1us')
    .replace(/^(text|expect).*/gm, '');
  return screenOf(`clock 400kHz\n${startUp}\n${more}`, standInFor(module, bus));
}

const line = (address, text) => `cmd ${address}\ntext "${text.repeat(8).slice(0, 40)}"\n`;
const TWO_LINES = `${line('80', 'Master')}${line('C0', 'or slave? ')}cmd 80\nread data 3`;
const GRAPHICS = `cmd 1B 80 40\ndata ${[...Array(110).keys()].map((at) => ((at * 37) % 256).toString(16)).join(' ')}`;

describe('a stand-in for one module on one bus', () => {
  test.each([
    ['oled0010-16x2', '6800-4'],
    ['oled0010-20x4', '8080-8'],
    ['oled0010-40x2', 'spi'],
    ['rs0012-40x2', 'i2c'],
    ['rs0012-20x4', '8080-4'],
    ['rs0012-8x2', 'spi'],
    ['so1602a', 'i2c'],
    [{ like: 'nhd-0420cw', columns: 12, rows: 3, upright: { BDC: 0, BDS: 1, DAh: '20' } }, '6800-8'],
    [{ like: 'rs0012-16x2', columns: 11, rows: 3, upright: { SHL: 0, CMS: 1 } }, '6800-8'],
  ])("shows the bench's dots and answers reads as %j on %s", (module, bus) => {
    const { lit, answers } = screenOn(module, bus, TWO_LINES);
    expect(lit.filter(Boolean).length).toBeGreaterThan(lit.length / 2);
    expect(answers.filter(({ found }) => found.d_oe !== 0).length).toBeGreaterThan(2);
  });

  test.each([
    ['every dot of graphic glass', 'oled0010-100x16', GRAPHICS.replace('1B', '1F'), 16],
    ['COM pins that are selected in groups', 'rs0012-76x16', `${GRAPHICS}\ncmd 03 46 00`, 16],
    ['all COM pins selected at once', 'rs0012-100x16', `${GRAPHICS}\ncmd 03 48 00`, 16],
    ['nothing once the oscillator has stopped', 'rs0012-16x2', `${TWO_LINES}\nwait 20ms\ncmd 11`, 0],
  ])('shows %s', (_, module, script, rows) => {
    expect(screenOn(module, '6800-8', script).lit.filter(Boolean).length).toBe(rows);
  });

  test('hears I²C only while it is selected, if its module needs that', () => {
    const module = moduleNamed('so1602a');
    const { traffic } = onTheBench(exampleFor(module, 'i2c').replace(/^(wait|power|expect).*/gm, ''));
    const deselected = traffic.map((now) => ({ ...now, pins: { ...now.pins, cs_n: 1 } }));
    const pulls = (levels) => onTheStandIn(standInFor(module), levels).answers.some(({ found }) => found.d_oe);
    expect([pulls(traffic), pulls(deselected)]).toEqual([true, false]);
  });

  test.each([
    ['oled0010-20x4', 'spi'],
    ['rs0012-5x8', '8080-4'],
    ['so1602a', 'i2c'],
  ])('has Verilog that passes lint, as %s on %s', async (module, bus) => {
    const workspace = new Workspace('hdl/stand-in-lint');
    const sources = exportForBoard(workspace, standInFor(moduleNamed(module), bus));
    expect(await workspace.run('verilator', '--lint-only', '-Wall', ...sources)).toBe('');
    expect(await workspace.run('iverilog', '-g2005', '-Wall', '-t', 'null', ...sources)).toBe('');
  });

  test('is deaf to what its module or bus leaves open', () => {
    const module = moduleNamed('oled0010-8x2');
    const { traffic, frame } = onTheBench(
      'module oled0010-8x2\nbus 6800-4\nclock 400kHz\nwait 1us\nnibble 2\ncmd 06 0C\ntext "open"',
    );
    const open = traffic.map((now) => ({ ...now, pins: { ...now.pins, d_in: now.pins.d_in | 0x0f, res_n: 0 } }));
    expect(dotsOn(lastScreen(onTheStandIn(standInFor(module, '6800-4'), open).video))).toEqual(frame.pixels);
    expect(frame.text[0]).toBe('open    ');
  });
});

/** Plays I²C to the board's top module. It prints the video pins, and at the end how often SDA was pulled. */
const boardBench = (traffic) => `\`timescale 1ns / 1ns
module bench;
  reg clk = 0, scl = 1, sda = 1;
  wire hsync_n, vsync_n;
  wire [2:0] red, green, blue;
  tri1 [7:0] d = {6'bz, sda, scl};
  ${BOARD} board (.clk_100mhz(clk), .res_n(1'b1), .cs_n(1'b0), .dc(1'b0), .rw(1'b0), .e(1'b0), .bs(3'b010), .*);

  always #5 clk = !clk;
  always @(hsync_n, vsync_n, red, green, blue) $display("%0d %b %b %0d", $time, hsync_n, vsync_n, {red, green, blue});
  integer pulls = 0;
  always @(negedge d[2]) pulls++;

  reg [33:0] traffic [0:${traffic.length - 1}];
  initial $readmemh("traffic.hex", traffic);
  integer at = 0;
  always @(negedge clk) begin
    if (at < ${traffic.length} && $time >= 64'(traffic[at][33:2])) begin
      {sda, scl} <= traffic[at][1:0];
      at <= at + 1;
    end
    if ($time > ${traffic.at(-1).timeNs + RUN_ON_NS}) begin
      $display("pulled %0d times", pulls);
      $finish(0);
    end
  end
endmodule
`;

test("the board's Verilog shows the same picture, and acknowledges on its two-way pin", async () => {
  const workspace = new Workspace('hdl/stand-in');
  const sources = exportForBoard(workspace, design);
  expect(await workspace.attempt('verilator', '--lint-only', '-Wall', ...sources)).toEqual({ ok: true, output: '' });

  const { traffic, frame } = onTheBench(DEMO);
  workspace.write('traffic.hex', traffic.map(({ timeNs, pins }) => (timeNs * 4 + pins.d_in).toString(16)).join('\n'));
  const bench = workspace.write('bench.sv', boardBench(traffic));
  await workspace.run('verilator', '--binary', '--timescale', '1ns/1ns', '-o', 'run', '-j', '2', bench, ...sources);
  const printed = await workspace.run('obj_dir/run');

  const video = printed.match(/^\d+ \d \d \d+$/gm).map((line) => {
    const [timeNs, hsync_n, vsync_n, color] = line.split(' ').map(Number);
    return { timeNs, hsync_n, vsync_n, color };
  });
  expect(dotsOn(lastScreen(video))).toEqual(frame.pixels);
  const pulls = traffic.filter(({ d_oe }, at) => d_oe && !traffic[at - 1].d_oe).length;
  expect(printed.match(/^pulled.*/gm)).toEqual([`pulled ${pulls} times`]);
});
