/** Reads the rows of a logic analyser's CSV: one for each sample, or one for each change. */
import { quote } from '../../input/input-error.ts';
import {
  type Capture,
  type CaptureOptions,
  nameAndRange,
  type Sample,
  type Source,
  type Tap,
  withLevel,
} from './capture.ts';
import { type CsvClock, type CsvTiming, chooseClock } from './csv-clock.ts';
import { CURE_FOR_VOLTS, isLevel, isVoltage, refuseUnlessLevels } from './csv-content.ts';
import { type CsvHeader, isBlank, isComment, readCsvHeader, splitRow, wrongLength } from './csv-header.ts';
import { TextScanner } from './text-scanner.ts';

const DIGITS = { 10: /^(\d{1,10})$/, 16: /^(?:0x|h)?([\da-f]{1,8})$/i };
const MOST_REMEMBERED = 4096;

export function openCsv(source: Source, options: CaptureOptions): Capture {
  const scanner = new TextScanner(source);
  const header = readCsvHeader(scanner);
  refuseUnlessLevels(scanner, header);
  const sampleHz = options.sampleHz ?? header.sampleHz;
  const countsSamples = !header.time || /^sample/i.test(header.time.label);
  const dialect = countsSamples ? { ...header, sampleHz } : { ...header, givenHz: options.sampleHz };
  return {
    file: source.name,
    channels: header.names.flatMap((name, signal) =>
      name === '' ? [] : { ...nameAndRange(name, header.vectors[signal]?.bits ?? 1), scope: [], signal },
    ),
    sampleNs: sampleHz && 1e9 / sampleHz,
    samples: (taps, resting) => new CsvBody(new TextScanner(source), dialect, taps, resting).samples(),
  };
}

class CsvBody {
  private readonly clock: CsvClock;
  private rows = 0;
  private timeNs = Number.NEGATIVE_INFINITY;
  /** What each row seen so far, less its leading time, does to the pin word. A capture has few different rows. */
  private readonly effects = new Map<string, { keep: number; set: number }>();

  constructor(
    private readonly scanner: TextScanner,
    private readonly header: CsvHeader & CsvTiming,
    private readonly taps: Tap[],
    private levels: number,
  ) {
    readCsvHeader(scanner);
    const firstCell = header.time && splitRow(scanner.current, header.delimiter).at(header.time.column);
    this.clock = chooseClock(header, firstCell ?? '', scanner);
  }

  *samples(): Generator<Sample> {
    const { scanner } = this;
    let reported: number | undefined;
    do {
      if (scanner.atBrokenEnd && this.rows > 0 && this.isUnfinished(scanner.current)) {
        yield { ...this.sample(), brokenLine: scanner.line };
        return;
      }
      this.readRow(scanner.current);
      if (this.levels !== reported) yield this.sample();
      reported = this.levels;
    } while (scanner.nextLine());
    yield this.sample();
  }

  private isUnfinished(line: string): boolean {
    const lastCell = splitRow(line, this.header.delimiter).at(this.header.names.length - 1);
    return !lastCell?.trim() && !isBlank(line) && !isComment(line);
  }

  private sample(): Sample {
    return { timeNs: this.timeNs, levels: this.levels };
  }

  private readRow(line: string): void {
    const { delimiter, time } = this.header;
    const timeEnd = time?.column === 0 && line[0] !== '"' ? Math.max(0, line.indexOf(delimiter)) : 0;
    const values = line.slice(timeEnd);
    let effect = this.effects.get(values);
    if (effect) this.advance(line.slice(0, timeEnd));
    else if (isBlank(line) || isComment(line)) return;
    else {
      const cells = this.cellsOf(line);
      effect = { keep: this.apply(cells, -1), set: this.apply(cells, 0) };
      this.advance(time ? cells[time.column] : '');
      // The key is a copy, as a slice would keep its whole block of the file in memory.
      if ((timeEnd > 0 || !time) && this.effects.size < MOST_REMEMBERED && values.length < MOST_REMEMBERED) {
        this.effects.set([...values].join(''), effect);
      }
    }
    this.levels = (this.levels & effect.keep) | effect.set;
  }

  private cellsOf(line: string): string[] {
    const { delimiter, names } = this.header;
    const cells = splitRow(line, delimiter);
    const fault = wrongLength(cells, names.length);
    if (!fault) return cells;
    const advice =
      delimiter === ',' && cells.length > names.length ? '; decimal commas need semicolons between cells' : '';
    throw this.scanner.error(fault + advice);
  }

  private apply(cells: string[], from: number): number {
    return this.taps.reduce((levels, tap) => withLevel(levels, tap.pin, this.levelIn(cells, tap)), from);
  }

  private advance(cell: string): void {
    const timeNs = Math.round(this.clock(cell, this.rows));
    if (!Number.isFinite(timeNs)) throw this.scanner.error(`${quote(cell)} is not a time`);
    if (timeNs < this.timeNs)
      throw this.scanner.error(
        `time runs backwards at ${quote(cell)}; are the rows in order, and free of thousands separators?`,
      );
    this.timeNs = timeNs;
    this.rows++;
  }

  private levelIn(cells: string[], { signal: column, bit }: Tap): string {
    const cell = cells[column];
    const vector = this.header.vectors[column];
    if (!vector && (cell === '0' || cell === '1')) return cell;
    const value = cell.trim();
    const digits = vector && DIGITS[vector.radix].exec(value)?.[1];
    if (digits) return `${(Number.parseInt(digits, vector.radix) >>> bit) & 1}`;
    if (isLevel(value)) return value[0];
    const name = quote(this.header.names[column]);
    const cure = isVoltage(value) ? `; ${CURE_FOR_VOLTS}` : '';
    throw this.scanner.error(`${quote(value)} in the column ${name} is not a logic level (0, 1 or X)${cure}`);
  }
}
