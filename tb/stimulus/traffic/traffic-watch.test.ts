import { expect, test } from 'vitest';
import { BUSES } from '../../board/pins.ts';
import { record, replayOf } from '../captures/capture-fixtures.ts';
import { parsePinMap } from '../pin-map.ts';
import { flagsFor, guessWiring } from './guess.ts';
import { guessI2c } from './guess-serial.ts';
import { LineRecord } from './line-record.ts';

const MODULE = { module: 'rs0012-16x2' };
const CONVERTER_ON = [0x03, 0x2d, 0x0c, 0x00, 0x00];
const TEXT = 'Hello, world';

function greet(bench) {
  const isFourBit = bench.board.bus.endsWith('-4');
  bench.wait('20ms');
  if (isFourBit) bench.nibble(2);
  bench.command(isFourBit ? 0x28 : 0x38, 0x08, 0x01, 0x02, 0x06, CONVERTER_ON, 0x0c, 0x80).text(TEXT);
}

/** The same recording, from probes that are only numbered. */
const unnamed = (csv) => csv.replace(/.*/, (heading) => heading.replace(/,\w+/g, (_, at) => `,P${at}`));
const findings = (csv, options, map = '') =>
  replayOf(csv, { ...MODULE, ...options }, parsePinMap(map))
    .result.diagnostics.map(({ code, message }) => `${code}: ${message}`)
    .join('\n');

test.each(BUSES)('the flags that are suggested for %s show the text', (bus) => {
  const csv = unnamed(record({ ...MODULE, bus }, greet));
  let message = '';
  try {
    replayOf(csv, MODULE);
  } catch (error) {
    message = error.message;
  }
  const [, suggested, map] = /Their edges fit --bus (\S+) --map (\S+)$/.exec(message);
  expect(suggested).toBe(bus);
  expect(replayOf(csv, { ...MODULE, bus }, parsePinMap(map)).result.text[0].trimEnd()).toBe(TEXT);
});

test.each([
  ['i2c', {}, 'scl=sda,sda=scl', /no-traffic: .* moved are scl, sda. They fit --bus i2c --map scl=scl,sda=sda/],
  ['i2c', { address: 0x3d }, '', /no-traffic: .* to 3Ch, and the module is at 3Dh/],
  ['spi', {}, 'cs=res', /no-traffic: .* They fit --bus spi --map cs=cs,sclk=sclk,sdi=sdi/],
  ['6800-4', {}, 'e=rw', /no-traffic: .* They fit --bus 6800-4 --map rs=rs,e=e,d4=d4,d5=d5,d6=d6,d7=d7/],
  ['6800-4', {}, 'cs=res', /no-traffic: .* The pin cs \(res\) stays high; .* --map cs=none/],
  ['6800-4', {}, 'rw=res', /no-traffic: .* The pin rw \(res\) stays high/],
  ['6800-4', {}, 'd4=d7,d5=d6,d6=d5,d7=d4', /wrong-wiring: .* --map rs=rs,e=e,d4=d4,d5=d5,d6=d6,d7=d7/],
  ['6800-4', {}, 'd4=d5,d5=d4', /wrong-wiring: .* --map rs=rs,e=e,d4=d4,d5=d5,d6=d6,d7=d7/],
  ['spi', {}, 'cs=none,sdi=cs', /wrong-wiring: .* --map cs=cs,sclk=sclk,sdi=sdi/],
  ['6800-4', {}, 'e=rs,rs=e', /wrong-wiring: .* --map rs=rs,e=e,/],
])('%s with %j and "%s" is explained', (bus, options, map, finding) => {
  expect(findings(record({ ...MODULE, bus }, greet), { bus, ...options }, map)).toMatch(finding);
});

test('a bus that is at rest says so', () => {
  expect(findings('Time [s],scl,sda\n0,1,1\n0.01,1,1\n')).toMatch(/^no-traffic: .* No pin moved/);
});

test('bytes that are no text, and reads alone, are no fault of the wiring', () => {
  const options = { ...MODULE, bus: '6800-4' };
  const noise = Array.from({ length: 60 }, (_, at) => (at * 151) & 0xff);
  const picture = record(options, (bench) => bench.wait('20ms').nibble(2).command(0x28, 0x0c, 0x1f).data(noise));
  const reads = record({ ...MODULE, bus: 'i2c' }, (bench) => bench.wait('20ms').readStatus(2));
  for (const csv of [picture, reads]) expect(findings(csv)).not.toMatch(/wrong-wiring|no-traffic/);
});

test('a host that ends in its poll of BF, with no text sent, is told', () => {
  const polling = (before) =>
    record({ ...MODULE, bus: '6800-8' }, (bench) => {
      before(bench.wait('20ms').command(0x38, 0x06, 0x0c, 0x81));
      for (let poll = 0; poll < 60; poll++) bench.wait('1ms').readStatus();
    });
  expect(findings(polling(() => {}))).toMatch(/endless-poll: .* the order of the data pins/);
  expect(findings(polling((bench) => bench.text('A')))).not.toMatch('endless-poll');
});

/** Sets single lines in turn: `a0 b1`. */
function move(lines, steps) {
  for (const [name, level] of steps.trim().split(' ')) lines.set([[name, level === '1']]);
}
/** SDA is `a`, and SCL is `b`. */
const I2C_CALL = `a0 b0 a1 ${'b1 b0 '.repeat(9)}a0 b1 a1`;

test('a 4-bit bus is found on a port that is written whole, and beside I²C', () => {
  const lines = new LineRecord();
  move(lines, `${I2C_CALL} e0`);
  const bytes = [0x33, 0x32, 0x28, 0x0c, 0x01, 0x06, ...Buffer.from(TEXT)];
  for (const [at, byte] of bytes.entries()) {
    for (const port of [byte, byte << 4]) {
      lines.set(Array.from({ length: 8 }, (_, bit) => [`${bit}`, (port >> bit) % 2 === 1]));
      move(lines, `r${Number(at >= 6)} e1 e0`);
    }
  }
  expect(flagsFor(guessWiring(lines.trace()))).toBe('--bus 6800-4 --map rs=r,e=e,d4=4,d5=5,d6=6,d7=7');
});

test('two lines that are clocked outside their transactions are not I²C', () => {
  const lines = new LineRecord();
  move(lines, I2C_CALL);
  expect(guessI2c(lines.trace())?.map).toEqual({ scl: 'b', sda: 'a' });
  move(lines, 'b0 b1 '.repeat(20) + I2C_CALL);
  expect(guessI2c(lines.trace())).toBeUndefined();
});

test('a recording that begins after the start-up keeps its order of the data pins', () => {
  const csv = record({ ...MODULE, bus: '6800-4' }, (bench) =>
    bench.wait('20ms').text('EFGHIJKLMN').command(0xd4).text('OPQRSTUVWXYZ,;.:-_+*'),
  );
  expect(findings(csv)).not.toMatch('wrong-wiring');
});
