import { spiConfig, twiConfig } from 'avr8js';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { PIN } from '../../board/pins.ts';
import { planHostBoard } from '../host-board/plan.ts';
import { arduinoPins } from './arduino-pins.ts';
import { ATMEGA328P as mcu } from './mcus/atmega328p.ts';
import { runFirmware } from './run-firmware.ts';

const { TWBR, TWCR, TWDR } = twiConfig;
const { SPCR, SPSR, SPDR } = spiConfig;
const [PINB, DDRB, PORTB, DDRD, CLKPR] = [0x23, 0x24, 0x25, 0x2a, 0x61];

/** `ldi r16, value; sts address, r16` */
const store = (address, value) => [0xe000 | ((value & 0xf0) << 4) | (value & 0x0f), 0x9300, address];
/** `lds r16, address; sbrs r16, 7; rjmp` back to the `lds` */
const awaitTopBit = (address) => [0x9100, address, 0xff07, 0xcffc];
const HALT = 0xcfff;
const flashOf = (...program) => Uint16Array.from([...program.flat(2), HALT]);

/** Runs a program, and notes the host's pins at each change. */
function run({ bus = 'spi', map = '', ...options }, ...code) {
  const bench = createBench({ module: 'nhd-0420cw', bus });
  const edges = [];
  bench.board.onPins((before, after) => edges.push({ timeNs: bench.timeNs, before, after }));
  const program = { mcu, flash: flashOf(...code), eeprom: new Uint8Array(1) };
  const boot = () =>
    Array.from(
      runFirmware(bench, {
        program,
        plan: planHostBoard(arduinoPins(mcu), bench.board.connector, { map }),
        forNs: 2e6,
        ...options,
      }),
    );
  boot();
  const edgesOf = (pin, level) =>
    edges.filter(({ before, after }) => (before ^ after) & pin && Boolean(after & pin) === level);
  return { bench, edgesOf, boot };
}

const gaps = (edges) => new Set(edges.slice(1).map(({ timeNs }, index) => timeNs - edges[index].timeNs));

test.each([0, 1, 2, 3])('SPI mode %i has its data steady at its sampling edge, at the programmed rate', (mode) => {
  const setUp = [store(PORTB, 0x04), store(SPCR, 0x51 | (mode << 2)), store(DDRB, 0x2c), store(PORTB, 0)];
  const { edgesOf } = run({}, setUp, store(SPDR, 0xb2), awaitTopBit(SPSR));
  const sampling = edgesOf(PIN.sclk, mode === 0 || mode === 3).filter(({ before }) => !(before & PIN.cs));
  expect(sampling.map(({ before }) => (before & PIN.sdi ? 1 : 0)).join('')).toBe('10110010');
  expect(gaps(sampling)).toEqual(new Set([1000]));
});

const twi = {
  start: [...store(TWCR, 0xa4), ...awaitTopBit(TWCR)],
  send: (byte) => [...store(TWDR, byte), ...store(TWCR, 0x84), ...awaitTopBit(TWCR)],
  stop: store(TWCR, 0x94),
};
const twiWrite = (...bytes) => [twi.start, ...bytes.map(twi.send), twi.stop];

test('TWI clocks at the programmed rate, and goes on after a refused byte and an unfinished STOP', () => {
  const { bench, edgesOf } = run({ bus: 'i2c' }, store(TWBR, 12), twiWrite(0x4e, 0x00), twiWrite(0x78, 0x00, 0x85));
  expect(gaps(edgesOf(PIN.scl, true).slice(0, 9))).toEqual(new Set([2500]));
  expect(bench.timeNs).toBe(2e6);
  expect(bench.readStatus()).toEqual([0x05]);
});

/** Toggles chip select twice, three cycles apart. */
const PULSE = [...store(DDRB, 0x04), ...store(PINB, 0x04), ...store(PINB, 0x04)];
const pulseNs = ({ edgesOf }) => edgesOf(PIN.cs, false).at(-1).timeNs - edgesOf(PIN.cs, true).at(-1).timeNs;

test('a cycle lasts as the clock and its prescaler say', () => {
  expect(pulseNs(run({ cpuHz: 8e6 }, PULSE))).toBe(375);
  expect(pulseNs(run({ cpuHz: 8e6 }, store(CLKPR, 0x80), store(CLKPR, 2), PULSE))).toBe(1500);
  expect(pulseNs(run({ cpuHz: 8e6 }, store(CLKPR, 2), PULSE))).toBe(375);
});

test('the lead-in comes before the first start alone', () => {
  const { boot, edgesOf, bench } = run({ leadInNs: 7e6, cpuHz: 1e6 }, PULSE);
  bench.board.isWarm = true;
  boot();
  expect(edgesOf(PIN.cs, false).map(({ timeNs }) => timeNs)).toEqual([7_001_000, 7_007_000, 9_001_000, 9_007_000]);
  expect(bench.timeNs).toBe(11e6);
});

test('a program that hangs is told where', () => {
  const [{ code, message }] = run({ bus: 'i2c' }, store(PORTB, 0)).bench.finish().diagnostics;
  expect(code).toBe('no-traffic');
  expect(message).toMatch(/No pin moved. After 2 ms it is running at the address 0x6,/);
});

test('so is one that hangs between its start-up and its text', () => {
  const findings = (...more) =>
    run({ bus: 'i2c' }, store(TWBR, 40), twiWrite(0x78, 0x00, 0x0c), ...more).bench.finish().diagnostics;
  const hang = [{ code: 'nothing-shown', message: expect.stringMatching(/sent no text. After 2 ms it is running at/) }];
  expect(findings()).toMatchObject(hang);
  expect(findings(twiWrite(0x78, 0x80, 0x40, 0x40, 0x1f))).toMatchObject(hang);
  expect(findings(twiWrite(0x78, 0x40, 0x20))).toEqual([]);
  expect(findings(twiWrite(0x78, 0x00, 0x0e))).not.toMatchObject(hang);
});

test.each([
  ['every data pin', 0x00, []],
  ['D7 alone', 0x38, ['note']],
  ['all but D7', 0x04, ['warning']],
])('a status read that lets go of %s', (_, outputs, severities) => {
  const read = [store(DDRB, 0x1c), store(DDRD, outputs), store(PORTB, 0x04), store(PORTB, 0x0c)];
  const { all } = run({ bus: '6800-4', map: 'rw=10' }, read).bench.diagnostics;
  expect(all.filter(({ code }) => code === 'bus-contention').map(({ severity }) => severity)).toEqual(severities);
});

test('a serial clock that is too slow is only noted', () => {
  const setUp = [store(PORTB, 0x04), store(SPCR, 0x5f), store(DDRB, 0x2c), store(PORTB, 0)];
  const { all } = run({ cpuHz: 4e6 }, setUp, store(SPDR, 0xf8), awaitTopBit(SPSR)).bench.diagnostics;
  expect(all.filter(({ code }) => code === 'bus-timing')).toMatchObject([{ severity: 'note' }]);
});
