import { describe, expect, test } from 'vitest';
import { createBench } from '../../../bench/bench.ts';
import { afterStartUp, findings, told } from '../fixtures.ts';

const only = (pattern) => [expect.stringMatching(pattern)];

test.each([
  ['us2066', 'spi', 'spi 2A', /8 bits at line 3 were ignored.*F8h/],
  ['us2066', 'spi', 'bits 111110', /within the start byte/],
  ['us2066', 'spi', 'spi F9 00 10', /ends with 1/],
  ['us2066', 'spi', 'spi F8 50', /after 8 of a byte's 16 clocks/],
  ['us2066', 'spi', 'spi F8 50 F8 00 10', /new frame within a byte/],
  ['us2066', 'spi', 'spi F8 01 10', /1 in its padding/],
  ['us2066', 'spi', 'bits 11111100000', /after 3 of a byte's 8 clocks/],
  ['us2066', 'i2c', 'i2c 3C 2A', /2Ah at line 3 was taken as a control byte/],
  ['us2066', '6800-4', 'nibble 8', /ended after half of a command, at line 3/],
  ['us2066', '8080-4', 'nibble 2; nibble data 0', /half of a command at line 3 and half of data at line 4/],
  ['oled0010', 'spi', 'bits 001000000', /7 bits of a byte/],
  ['oled0010', 'spi', 'bits 00100000000', /11 clocks.*command 80h/],
  ['rs0012', 'spi', 'bits 10001000000', /1 bit of a byte/],
  ['rs0012', 'spi', 'bits 01000000000', /11 clocks of a read/],
  ['oled0010', '6800-8', 'cmd 28 8C 04', /4-bit mode \(DL=0 since line 3\)/],
])('partial-frame: %s on %s, %s', (chip, bus, script, message) => {
  const diagnostics = afterStartUp(chip, script, { bus }).filter(({ code }) => code !== 'write-while-busy');
  expect(told(diagnostics)).toEqual(only(message));
  expect(diagnostics[0].code).toBe('partial-frame');
});

test('input that is stopped at any moment may leave a byte or a command half done', () => {
  const run = (endsAnywhere) => afterStartUp('us2066', 'cmd 2A 72; nibble data 0', { bus: '6800-4', endsAnywhere });
  expect(run(false).map(({ code }) => code)).toEqual(['partial-frame', 'missing-argument']);
  expect(run(true)).toEqual([]);
});

describe('an OLED-0010 on four wires', () => {
  const run = (script) => told(findings(`wait 10ms; ${script}`, { module: 'oled0010-16x2', bus: '6800-4' }));
  const START = 'nibble 2; cmd 28 0C 01 02 06';
  const RESYNC = 'repeat 5; nibble 0; end';

  test('left in 8-bit mode is told so', () => {
    expect(run('cmd 38; nibble data 2').join()).toMatch(/partial-frame: .*8-bit mode.*lone nibble 2/);
  });

  test.each(['', `${START};`, `${START}; nibble 8;`])('takes the five zeros after "%s"', (before) => {
    expect(run(`${before} ${RESYNC}; ${START}; text "Up"`)).toEqual([]);
  });

  test('may be sent data that is all zeros', () => {
    expect(run(`${START}; cmd 41; data 10 00 00 00`)).toEqual([]);
  });
});

test('a serial clock may rest low, with chip select low for good and pauses between bytes', () => {
  const bench = createBench({ module: 'us2066-16x4', bus: 'spi' }).pins({ sclk: 0 }).pins({ cs: 0 });
  for (const byte of [0xf8, 0xa0, 0x10, 0xfc, 0x00, 0xf8, 0x60, 0x10]) {
    for (let bit = 7; bit >= 0; bit--) {
      bench.pins({ sclk: 0, sdi: (byte >> bit) & 1 });
      bench.wait(500).pins({ sclk: 1 }).wait(500);
    }
    bench.pins({ sclk: 0 }).wait('1ms');
  }
  expect(bench.signal('address.AC')).toBe(6);
  expect(bench.finish().diagnostics).toEqual([]);
});

describe('I²C', () => {
  test.each([
    ['3D', /address 3Dh at line 3; it answers at 3Ch, because SA0 is 0/],
    ['78', /78h is that address with R\/W already added/],
    ['27', /^no-acknowledge: .*27h/],
  ])('the address %s is not acknowledged', (address, message) => {
    expect(told(afterStartUp('us2066', `i2c ${address} 00 80`))).toEqual(only(message));
  });

  test('a probe, or a control byte alone, is no fault', () => {
    expect(afterStartUp('rs0012', 'i2c 3C; i2c 3C 40; i2c 3C 80; read status', { bus: 'i2c' })).toEqual([]);
  });

  const clock = (bench, sda) => bench.pins({ sda }).wait(1000).pins({ scl: 1 }).wait(1200).pins({ scl: 0 }).wait(300);

  test('a STOP within a byte loses it', () => {
    const bench = createBench();
    bench.host.send(0x3c, [0x00]);
    for (const bit of [1, 0, 1]) clock(bench, bit);
    bench.host.stop();
    expect(told(bench.diagnostics.all)).toEqual(only(/^partial-frame: a STOP .* after 3 bits/));
  });

  test('a host that acknowledges its last read cannot STOP', () => {
    const bench = createBench();
    bench.host.receive(0x3c, 0);
    for (const bit of [1, 1, 1, 1, 1, 1, 1, 1, 0]) clock(bench, bit);
    bench.host.stop();
    expect(told(bench.diagnostics.all)).toEqual(only(/^bus-contention: .*holding SDA low/));
  });
});

test.each([
  ['6800-8', { rw: 1 }, { e: 1 }, /drove the data pins during a read/],
  ['8080-8', {}, { e: 0 }, /drove the data pins during a read/],
  ['8080-8', { d: 'z' }, { e: 0, rw: 0 }, /RD# and WR# were low together/],
])('bus-contention on %s', (bus, before, strobe, message) => {
  const bench = createBench({ bus }).pins({ cs: 0, ...before });
  expect(bench.diagnostics.all).toEqual([]);
  bench.wait(100).pins(strobe).wait(100).pins({ rs: 1 });
  expect(bench.diagnostics.all).toMatchObject([
    { code: 'bus-contention', count: 1, message: expect.stringMatching(message) },
  ]);
});

test.each(['i2c', 'spi', '6800-8'])('a transfer on %s during reset is lost', (bus) => {
  const { diagnostics } = createBench({ bus }).pins({ res: 0 }).command(0x0c).finish();
  const code = bus === 'i2c' ? 'no-acknowledge' : 'power-sequence';
  expect(told(diagnostics)).toEqual(only(new RegExp(`^${code}: .*reset pin was low`)));
});

test('chip select that never falls explains the dark glass', () => {
  const { diagnostics } = createBench({ bus: '6800-8' }).pins({ e: 1 }).wait(500).pins({ e: 0 }).finish();
  expect(told(diagnostics)).toEqual(only(/^nothing-shown: .*chip select stayed high/));
});
