import { InputError, quote } from './input-error.ts';

interface Quantity {
  name: string;
  example: string;
  /** How many of the base unit each unit holds, largest first. */
  units: Record<string, number>;
}

const SECONDS = { s: 1e9, ms: 1e6, µs: 1e3, ns: 1 };
const TIME: Quantity = { name: 'time', example: '1.5ms', units: { min: 60e9, ...SECONDS } };
const FREQUENCY: Quantity = { name: 'frequency', example: '400kHz', units: { GHz: 1e9, MHz: 1e6, kHz: 1e3, Hz: 1 } };
const VOLTAGE: Quantity = { name: 'voltage', example: '2.5V', units: { V: 1, mV: 1e-3 } };

const NUMBER_AND_UNIT = /^\+?((?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s*(\p{L}*)$/iu;
/** `1,500` is one and a half in Berlin and fifteen hundred in London. */
const COMMA_EITHER_WAY = /^[1-9]\d{0,2},\d{3}$/;

/** Reads `2ms`, `1.5 MS`, `1,5 µs` and the like, as whole nanoseconds. */
export function parseTime(text: string): number {
  if (text.trim() === '0') return 0;
  const timeNs = Math.round(parse(text, TIME));
  if (!Number.isSafeInteger(timeNs)) throw new InputError(`the time ${quote(text)} is over the limit of 104 days`);
  return timeNs;
}

/** Reads `400kHz`, `1,5 MHz` and the like, in hertz. Nothing here runs at millihertz, so `mhz` is megahertz. */
export function parseFrequency(text: string): number {
  const hertz = Number(parse(text, FREQUENCY).toPrecision(15));
  if (hertz > 0 && Number.isFinite(hertz)) return hertz;
  throw new InputError(`the frequency ${quote(text)} must be above zero and finite`);
}

export const parseVoltage = (text: string) => parse(text, VOLTAGE);

/** Writes a time in the largest unit that it fills, to six digits: `1.52 ms`. */
export function formatTime(timeNs: number): string {
  const [unit, size] = Object.entries(SECONDS).find(([, size]) => Math.abs(timeNs) >= size) ?? ['ns', 1];
  return `${Number((timeNs / size).toPrecision(6))} ${unit}`;
}

function parse(text: string, { name, example, units }: Quantity): number {
  const [, number, unit] = NUMBER_AND_UNIT.exec(text.trim()) ?? [];
  if (number === undefined) throw new InputError(`${quote(text)} is not a ${name}; write it like ${example}`);
  if (COMMA_EITHER_WAY.test(number)) {
    const [decimal, thousands] = [number.replace(',', '.'), number.replace(',', '')];
    throw new InputError(`the comma in ${quote(text)} is ambiguous; write ${decimal} or ${thousands}`);
  }
  const size = Object.entries(units).find(([known]) => fold(known) === fold(unit))?.[1];
  if (size === undefined) {
    const fault = unit ? 'an unknown unit' : 'no unit';
    throw new InputError(`the ${name} ${quote(text)} has ${fault}; use one of ${Object.keys(units).join(', ')}`);
  }
  return Number(number.replace(',', '.')) * size;
}

/** The micro sign, Greek mu and `u` all write the same prefix. */
function fold(unit: string): string {
  return unit.toLowerCase().replace(/[µμ]/, 'u');
}
