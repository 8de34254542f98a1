import { describe, expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { BUSES } from '../../board/pins.ts';
import { runScript } from '../script/run-script.ts';
import { record, replayOf } from './capture-fixtures.ts';

const messages = ({ result }, code) =>
  result.diagnostics.filter((entry) => entry.code === code).map(({ message }) => message);
const upright = (bench) => bench.command(0x2a, 0x06, 0x28, 0x0c);
const readBack = (bench) => bench.command(0x80).readData(3);

describe.each(BUSES)('on the bus %s', (bus) => {
  const options = { module: 'nhd-0420cw', bus };

  test('our own VCD, and the script made from it, give the result of the run', () => {
    const chunks = [];
    const bench = createBench({
      ...options,
      vcd: (chunk) => chunks.push(Buffer.from(chunk)),
      trace: ['pins.*', 'bench.*'],
    });
    readBack(upright(bench).text('Again').wait('3ms'));
    const result = bench.finish();
    const replayed = replayOf(Buffer.concat(chunks));
    expect(result.text[0].trim()).toBe('Again');
    expect(replayed.result).toEqual(result);
    expect(runScript(replayed.script)).toMatchObject({ pixels: result.pixels, reads: result.reads, diagnostics: [] });
  });

  test("the bus is inferred, and a real chip's answers are not contention", () => {
    const { result } = replayOf(record(options, (bench) => readBack(upright(bench).text('Same'))));
    expect(result).toMatchObject({ bus, reads: [0, 0x53, 0x61], diagnostics: [] });
  });

  test('read data that differ are reported', () => {
    const lines = record(options, (bench) => readBack(bench.text('XY').wait('10ms'))).split('\n');
    const afterTheWrites = lines.filter((line, index) => index < 2 || Number.parseInt(line, 10) > 5e6);
    const replayed = replayOf(`${afterTheWrites.join('\n')}\n`, options);
    expect(replayed.result.reads).toEqual([0, 0x20, 0x20]);
    expect(messages(replayed, 'answer-differs')).toEqual([
      expect.stringMatching(/(58h|nibble 5h|00011010).* recording/),
    ]);
    expect(messages(replayed, 'bus-contention')).toEqual([]);
  });

  test('a capture cut off in a transfer is replayed as far as it goes', () => {
    const lines = record(options, (bench) => upright(bench).text('Cut!')).split('\n');
    const replayed = replayOf(`${lines.slice(0, { i2c: -12, spi: -8 }[bus] ?? -4).join('\n')}\n`, options);
    expect(replayed.result.text[0].trim()).toBe('Cut');
    expect(messages(replayed, 'partial-frame')).toEqual([expect.stringContaining('cut off')]);
  });
});

test('a chip that acknowledges at the other address is reported', () => {
  const capture = record({ module: 'so1602a', address: 0x3d }, (bench) => bench.command(0x0c).text('3D'));
  expect(messages(replayOf(capture, { module: 'so1602a' }), 'answer-differs')).toEqual([
    expect.stringContaining('--address'),
  ]);
  expect(replayOf(capture, { module: 'so1602a', address: 0x3d }).result.diagnostics).toEqual([]);
});

test('a real chip that does not acknowledge is reported', () => {
  const capture = record({ module: 'so1602a', address: 0x3d }, (bench) => bench.i2c(0x3c, 0x00, 0x0c));
  expect(messages(replayOf(capture, { module: 'so1602a' }), 'answer-differs')).toEqual([
    expect.stringContaining('the model acknowledges the address 3Ch'),
  ]);
});

test('a recording that was triggered by its first START keeps that transfer', () => {
  const [heading, , ...rows] = record({ module: 'so1602a' }, (bench) => bench.command(0x0c).text('First')).split('\n');
  const { result } = replayOf([heading, ...rows].join('\n'), { module: 'so1602a' });
  expect(result).toMatchObject({ text: ['First'.padEnd(16), ' '.repeat(16)], diagnostics: [] });
});

test('a script keeps lone nibbles and long pauses', () => {
  const options = { module: 'oled0010-16x2', bus: '6800-4' };
  const capture = record(options, (bench) =>
    bench.wait('20ms').nibble(2).command(0x28, 0x06, 0x0c).text('Hi').nibble(4, 'data'),
  );
  expect(replayOf(capture, options).script).toMatchInlineSnapshot(`
    "module oled0010-16x2
    bus 6800-4
    wait 20ms
    nibble 2
    cmd 28 06 0C
    data 48 69  # |Hi|
    nibble data 4
    "
  `);
});

test('times before the trigger are moved to zero, and the limit on time holds', () => {
  const capture = (end) => `Time [s],scl,sda\n-0.5,1,1\n${end},1,1\n`;
  expect(Math.floor(replayOf(capture(-0.4)).result.timeNs / 1e8)).toBe(1);
  expect(() => replayOf(capture(1e6))).toThrow('limit');
});

test.each([
  ['a blinking cursor', 'module so1602a\ncmd 0F\nwait 400ms'],
  ['a reset', 'module so1602a\ncmd 0C\ntext "Dark"\nreset'],
  [
    'a supply that goes and comes back',
    'module so1602a\ncmd 0C\ntext "Lost"\npower vdd off\nwait 1ms\npower vdd on\nwait 1ms\ncmd 0C',
  ],
  ['a supply that does so in no time', 'module so1602a\ncmd 0C\ntext "Lost"\npower vdd off\npower vdd on\ncmd 0C'],
  ['a dropped byte', 'module oled0010-16x2\nbus spi\ncmd 38 06 0C 01\npace off\ntext "Gone"'],
])('our own VCD of %s replays to the same result', (_, script) => {
  const chunks = [];
  const vcd = (chunk) => chunks.push(Buffer.from(chunk));
  const { pixels, timeNs, diagnostics } = runScript(script, { busy: 'drop', vcd, trace: ['pins.*', 'bench.*'] });
  const causes = diagnostics.map(({ code, count }) => ({ code, count }));
  expect(replayOf(Buffer.concat(chunks)).result).toMatchObject({ pixels, timeNs, diagnostics: causes });
});

describe("X in a simulation's file", () => {
  const dump = (pins, steps) => {
    const variables = Object.entries(pins).map(([name, width]) => `$var wire ${width} ${name} ${name} $end`);
    const changes = steps.map((step, at) => `#${11_000 + 5 * at} ${step}`);
    return ['$timescale 1us $end', ...variables, '$enddefinitions $end', ...changes].join('\n');
  };
  const faults = (vcd, module) =>
    replayOf(vcd, { module })
      .result.diagnostics.filter(({ code }) => /contention|differs/.test(code))
      .map(({ code, message }) => `${code}: ${message}`);
  const strobe = (rw, during) =>
    faults(
      dump({ rs: 1, rw: 1, e: 1, d: 8 }, [
        '0rs 0rw 0e b110 d',
        '1e',
        '0e',
        `${rw}rw bx d`,
        `1e b${during} d`,
        '0e',
        'bx d',
      ]),
      'oled0010-16x2',
    );

  test('is contention on any data pin in a read, and at the end of a write', () => {
    for (const bits of ['0000000x', 'x0000000', '0x00x11x']) {
      expect(strobe(1, bits)).toEqual([expect.stringMatching(/^bus-contention: .* during a read/)]);
      expect(strobe(0, bits)).toEqual([expect.stringMatching(/^bus-contention: the write .* X/)]);
    }
  });

  test('is no fault between strobes, and neither is Z in a read', () => {
    expect([strobe(1, '0'), strobe(1, 'z'), strobe(0, '1100')]).toEqual([[], [], []]);
  });

  test('is contention on SDA as the acknowledge is clocked, but not before', () => {
    const address = [...'01111000'].flatMap((bit) => [`${bit}sda`, '1scl', '0scl']);
    const call = (...slot) =>
      faults(
        dump({ scl: 1, sda: 1 }, [
          '1scl 1sda',
          '0sda',
          '0scl',
          ...address,
          ...slot,
          '1scl',
          '0scl',
          '0sda',
          '1scl',
          '1sda',
        ]),
        'so1602a',
      );
    expect(call('xsda')).toEqual([expect.stringMatching(/^bus-contention: .* SDA high/)]);
    expect(call('xsda', '0sda')).toEqual([]);
  });
});
