/** Hosts that look for the chip, lose step with it, or wait for it in vain. */
import { describe, expect, test } from 'vitest';
import { createBench } from '../../../bench/bench.ts';
import { DATA_RELEASED, PIN } from '../../../board/pins.ts';
import { afterStartUp, findings, told } from '../fixtures.ts';

const only = (pattern) => [expect.stringMatching(pattern)];

describe('a scan of I²C addresses', () => {
  const scan = (from, to, payload = '') =>
    Array.from({ length: to - from + 1 }, (_, at) => `i2c ${(from + at).toString(16)} ${payload}`).join(';');
  const USE = 'cmd 0C; text "Hi"';
  const run = (script, options) => findings(script, { module: 'so1602a', ...options });

  test.each([
    ['of the whole bus', `${scan(0x08, 0x77)}; ${USE}`],
    ['that stops at the chip', `${scan(0x08, 0x3c)}; ${USE}`],
    ['with a control byte', `${scan(0x38, 0x3f, '00')}; ${USE}`],
    ['that is all the host does, again and again', `repeat 5; ${scan(0x30, 0x3f)}; end`],
    ['after the start-up', `${USE}; ${scan(0x3c, 0x3d)}`],
    ['that tries the other address first', `i2c 3D; i2c 3D; ${USE}`],
  ])('is no fault: one %s', (_, script) => {
    expect(told(run(script))).toEqual([]);
  });

  test('finds a backpack too', () => {
    expect(run(`${scan(0x20, 0x3f)}`, { module: 'oled0010-16x2', backpack: 0x27 })).toEqual([]);
  });

  test.each([
    [scan(0x08, 0x3b), /a scan of 52 addresses.*answers at 3Ch/],
    ['i2c 3D', /SA0/],
    [`i2c 3D 00 01; ${USE}`, /SA0/],
    [`repeat 9; i2c 3D; end; ${USE}`, /address 3Dh at line 2/],
    [`${USE}; i2c 3D; text "!"`, /SA0/],
  ])('is one warning if it fails, or loses bytes: %#', (script, message) => {
    expect(run(script)).toMatchObject([
      { code: 'no-acknowledge', severity: 'warning', message: expect.stringMatching(message) },
    ]);
  });

  test('a call to another device that is absent is a note', () => {
    expect(run(`${USE}; i2c 68`)).toMatchObject([{ code: 'no-acknowledge', severity: 'note' }]);
  });
});

describe('a lost nibble phase is placed at the strobe that lost it', () => {
  test.each([
    ['oled0010-16x2', 'wait 10ms; nibble 2; nibble 2; cmd 28 0C; cmd 01 06; text "Hi"', 3],
    ['oled0010-16x2', 'wait 10ms; cmd 28; cmd 0C 06; text "Hi"', 2],
    ['rs0012-16x2', 'wait 500ms; nibble 2; cmd 28 06; text "ab"; nibble data 4; text "cd"; text "ef"; cmd C0', 5],
    ['us2066-16x4', 'cmd 0C; nibble 3; cmd 80; cmd 80', 2],
    ['us2066-16x4', 'nibble 3; nibble 3; nibble 3; cmd 28; cmd 0C; poll', 3],
  ])('%s: %s', (module, script, line) => {
    const frames = findings(script, { module, bus: '6800-4' }).filter(({ code }) => code === 'partial-frame');
    expect(frames).toMatchObject([{ line, message: expect.stringContaining(`since the strobe at line ${line}`) }]);
  });

  test.each([
    ['cmd 28 08 01 06 02 0C', true],
    ['cmd 2A; cmd 0C; cmd 06', true],
    ['nibble 2; nibble 2; cmd 28 0C 06', false],
    ['nibble 2; cmd 0C; cmd 06; nibble 8', false],
  ])('after %s, the lone nibble is missing: %s', (startUp, isMissing) => {
    const [only, ...effects] = findings(`wait 10ms; ${startUp}; text "Hi"`, { module: 'oled0010-16x2', bus: '6800-4' });
    expect(only.message).toMatch(isMissing ? /8-bit mode.*a lone nibble 2 first/ : /send both halves/);
    expect(effects.filter(({ code }) => code !== 'function-set-while-on')).toEqual([]);
  });

  test('with no lines, by the pauses', () => {
    const bench = createBench({ module: 'us2066-16x4', bus: '8080-4' }).command(0x0c).text('ab').nibble(4, 'data');
    const lostNs = bench.timeNs;
    bench.wait('100us').text('cdef').command(0xc0);
    const [{ code, timeNs }] = bench.finish().diagnostics.filter(({ severity }) => severity === 'warning');
    expect(code).toBe('partial-frame');
    expect(lostNs - timeNs).toBeGreaterThan(0);
    expect(lostNs - timeNs).toBeLessThan(400);
  });
});

describe('endless-poll', () => {
  const polls = (diagnostics) => told(diagnostics.filter(({ code }) => code === 'endless-poll'));

  test.each(['oled0010-16x2', 'rs0012-16x2'])('%s, half a byte out of step', (module) => {
    const script = 'wait 500ms; nibble 2; cmd 28 06 88; nibble data 4; poll';
    expect(polls(findings(script, { module, bus: '8080-4' }))).toEqual(only(/line 5 never ends.*bit 3 of AC/));
  });

  test('with no supply', () => {
    expect(polls(afterStartUp('us2066', 'power vdd off; poll'))).toEqual(only(/VDD was off/));
  });

  test('the call throws, as test code must not go on', () => {
    const bench = createBench().power('vdd', false);
    expect(() => bench.poll()).toThrow('BF never clears');
    expect(polls(bench.finish().diagnostics)).toHaveLength(1);
  });

  /** A host that looks at BF every millisecond, for 30 ms, until its input is cut off. */
  function cutOff(prepare, look) {
    const bench = createBench({ module: 'oled0010-16x2', bus: '6800-4', endsAnywhere: true });
    prepare(bench.wait('10ms').nibble(2).command(0x28, 0x06, 0x88));
    for (let time = 0; time < 30; time++) look(bench.wait('1ms'));
    return polls(bench.finish().diagnostics);
  }
  const read = (bench) => bench.readStatus();

  test('in an input that is cut off while the host still waits', () => {
    expect(cutOff((bench) => bench.nibble(4, 'data'), read)).toEqual(only(/polled BF .* to the end.*out of step/));
    expect(cutOff(() => {}, read)).toEqual([]);
  });

  test('not while the chip really is busy', () => {
    const script = 'wait 10ms; cmd 01; pace off; repeat 5; read status; wait 1ms; end';
    expect(findings(script, { module: 'oled0010-16x2', endsAnywhere: true })).toEqual([]);
  });

  test('with R/W tied low', () => {
    const strobe = (bench) => bench.wait('1us').pins({ e: 1 }).wait('1us').pins({ e: 0 }).wait('1us');
    const release = ({ board }) => board.drive((board.hostPins & ~(PIN.cs | PIN.rs)) | DATA_RELEASED | 0xf0);
    expect(cutOff(release, (bench) => strobe(strobe(bench)))).toEqual(only(/connect R\/W/));
  });
});
