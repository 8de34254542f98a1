/** Turns the time column of a CSV, or the count of its rows, into nanoseconds. */
import { quote } from '../../input/input-error.ts';
import type { CsvHeader } from './csv-header.ts';
import type { TextScanner } from './text-scanner.ts';

/** Gives NaN for a cell that is not a time. */
export type CsvClock = (cell: string, row: number) => number;

const UNITS_NS: [RegExp, number][] = [
  [/pico|\bps\b/, 1e-3],
  [/nano|\bns\b/, 1],
  [/micro|(\bu|µ|μ)s\b/, 1e3],
  [/milli|\bms\b/, 1e6],
  [/second|\bs(ec)?\b/, 1e9],
];
const ISO_8601 = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:[.,](\d+))?(Z|[+-]\d\d:?\d\d)?$/i;

export interface CsvTiming extends Pick<CsvHeader, 'time' | 'sampleHz'> {
  /** The rate that the user gave, which must not lend sigrok's unit to another tool's time column. */
  givenHz?: number;
}

export function chooseClock({ time, sampleHz, givenHz }: CsvTiming, firstCell: string, scanner: TextScanner): CsvClock {
  if (ISO_8601.test(firstCell.trim())) return calendarClock(firstCell);
  const label = time?.label.toLowerCase().replaceAll('_', ' ') ?? 'samples';
  if (label.startsWith('sample')) {
    if (!sampleHz) throw scanner.error('there is neither a time column nor a sample rate; give --sample-rate');
    const sampleNs = 1e9 / sampleHz;
    return time ? (cell) => parseNumber(cell) * sampleNs : (_, row) => row * sampleNs;
  }
  const statedUnitNs = UNITS_NS.find(([pattern]) => pattern.test(label))?.[1];
  const rateHz = sampleHz ?? (statedUnitNs ? undefined : givenHz);
  // sigrok counts in the largest of s, ms, µs, ns and ps that is no longer than a sample.
  const sampleNs = rateHz ? 1e9 / rateHz : 0;
  const unitNs = statedUnitNs ?? [1e9, 1e6, 1e3, 1].find((unit) => unit <= sampleNs) ?? 1e-3;
  // libsigrok 0.5 adds a truncated period for each row, the first included: at 24 MHz, 41 ns means 41⅔.
  const truncated = Math.floor(sampleNs / unitNs);
  if (truncated > 0 && parseNumber(firstCell) === truncated) {
    return (cell) => (parseNumber(cell) / truncated - 1) * sampleNs;
  }
  const noUnit = () => {
    const cure = 'name it like "Time [s]" or "Time [us]", or if sigrok wrote it, give its --sample-rate';
    return scanner.error(`the column ${quote(time?.label ?? '')} has no unit; ${cure}`);
  };
  if (!statedUnitNs && !rateHz) throw noUnit();
  if (statedUnitNs || sampleHz) return (cell) => parseNumber(cell) * unitNs;
  // Later versions count from 0, and the second row shows whether this is one of them.
  return (cell, row) => {
    if (row < 2 && Math.abs(parseNumber(cell) * unitNs - row * sampleNs) >= unitNs) throw noUnit();
    return parseNumber(cell) * unitNs;
  };
}

export function parseNumber(cell: string): number {
  const plain = Number(cell);
  if (Number.isNaN(plain)) return Number(cell.replace(',', '.').replace('−', '-'));
  return plain === 0 && cell.trim() === '' ? Number.NaN : plain;
}

/** Counts from the first row. Seconds and their fraction are kept apart, as a double cannot hold both. */
function calendarClock(firstCell: string): CsvClock {
  const parse = (cell: string) => {
    const [, date, time, fraction = '0', zone = 'Z'] = ISO_8601.exec(cell.trim()) ?? [];
    return { ms: Date.parse(`${date}T${time}${zone.toUpperCase()}`), ns: Number(`0.${fraction}`) * 1e9 };
  };
  const first = parse(firstCell);
  return (cell) => {
    const { ms, ns } = parse(cell);
    return (ms - first.ms) * 1e6 + ns - first.ns;
  };
}
