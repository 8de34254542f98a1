import { expect, test, vi } from 'vitest';
import { PIN } from '../../board/pins.ts';
import { gapsOf, OLED0010, RS0012, US2066 } from '../../verify/testbenches/fixtures.ts';
import { createBench } from '../bench.ts';

/** The times at which a pin rises during an action, each with the host's pins. */
function risesOf(options, pin, action) {
  const bench = createBench({ pace: false, ...options });
  const rises = [];
  bench.board.onPins((before, pins) => {
    if (~before & pins & PIN[pin]) rises.push({ timeNs: bench.timeNs, pins });
  });
  action(bench);
  return rises;
}

const shortestCycle = (...args) => Math.min(...gapsOf(risesOf(...args)));
const write = (bench) => bench.data(0x55, 0xaa);

test.each([
  [US2066, '6800-8', 'e', 400],
  [US2066, '8080-4', 'rw', 400],
  [US2066, 'spi', 'sclk', 1000],
  [US2066, 'i2c', 'scl', 2500],
  [OLED0010, '6800-4', 'e', 500],
  [OLED0010, 'spi', 'sclk', 300],
  [RS0012, '8080-8', 'rw', 850],
  [RS0012, '8080-4', 'rw', 500],
  [RS0012, 'i2c', 'scl', 2500],
])('%s on %s: %s has the shortest cycle allowed, %i ns, unless a clock is given', (module, bus, pin, cycleNs) => {
  expect(shortestCycle({ module, bus }, pin, write)).toBe(cycleNs);
  expect(shortestCycle({ module, bus, clockHz: 100_000 }, pin, write)).toBe(10_000);
  expect(shortestCycle({ module, bus, clockHz: 10_000_000 }, pin, write)).toBe(100);
});

test("the RS0012's reads are slower than its writes", () => {
  const cycles = ['8080-8', '8080-4'].map((bus) =>
    shortestCycle({ module: RS0012, bus }, 'e', (bench) => bench.readData(2)),
  );
  expect(cycles).toEqual([1200, 1000]);
});

test('jitter lengthens each of the four parts of a parallel cycle', () => {
  expect(shortestCycle({ module: US2066, bus: '6800-8', jitter: () => 7 }, 'e', write)).toBe(400 + 4 * 7);
});

test.each([
  [US2066, '11111000' + '01010000' + '01000000'],
  [OLED0010, '00' + '00101010'],
])('command 2Ah on the serial bus of %s is %s', (module, bits) => {
  const rises = risesOf({ module, bus: 'spi' }, 'sclk', (bench) => bench.command(0x2a));
  expect(rises.map(({ pins }) => (pins & PIN.sdi ? 1 : 0)).join('')).toBe(bits);
});

test('the I²C host gives up at an address that nobody acknowledges', () => {
  const rises = risesOf({ module: US2066 }, 'scl', (bench) => bench.i2c(0x50, 0x00, 0x01));
  expect(rises).toHaveLength(9 + 1);
});

test.each([
  ['so1602a', undefined],
  ['so1602a', 3_100_000],
  ['rs0012-16x2', 77_000],
])('on %s at %s Hz, an I²C byte at once does what its edges do in turn', (module, clockHz) => {
  const [atOnce, inTurn] = [false, true].map((isListening) => {
    const bench = createBench({ module, bus: 'i2c', clockHz }).wait('500ms');
    if (isListening) bench.board.onPins(() => {});
    const driveByte = vi.spyOn(bench.board, 'driveByte');
    bench.i2c(0x3c, 0x00, 0x01, 0x06, 0x0c).i2c(0x3c, 0x40, 0x55, 0xaa, 0x00, 0xff).i2c(0x27, 1).readStatus(2);
    // The chip holds SDA low for a byte that is read, so the next START is lost.
    bench.host.receive(0x3c, 0);
    bench.i2c(0x3c, 0x40, 0x41).i2c(0x3c, 0x40, 0x42);
    const state = bench.board.save();
    return [driveByte.mock.results.some(({ value }) => value), state.words, { ...state.oscillator }, bench.finish()];
  });
  expect([atOnce[0], inTurn[0]]).toEqual([!(clockHz > 400_000), false]);
  expect(atOnce.slice(1)).toEqual(inTurn.slice(1));
});
