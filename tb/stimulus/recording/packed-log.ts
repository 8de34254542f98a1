/** The decoded log, kept so that it packs well: a column for each field, and each text once. */

import { NumberReader, NumberWriter } from '../../input/varints.ts';
import type { LogEntry } from '../../observe/log/log.ts';
import { lastBy, packTimes, unpackTimes } from './times.ts';

export interface PackedLog {
  length: number;
  texts: string[];
  times: Uint8Array;
  lines: Uint8Array;
  textNumbers: Uint8Array;
}

export class LogWriter {
  length = 0;
  private readonly texts = new Map<string, number>();
  private readonly timesNs: number[] = [];
  private readonly lines = new NumberWriter();
  private readonly textNumbers = new NumberWriter();

  add({ timeNs, line = 0, text }: LogEntry): void {
    const number = this.texts.get(text) ?? this.texts.size;
    this.texts.set(text, number);
    this.timesNs.push(timeNs);
    this.lines.write(line);
    this.textNumbers.write(number);
    this.length++;
  }

  pack(): PackedLog {
    const { length, texts, timesNs, lines, textNumbers } = this;
    return {
      length,
      texts: [...texts.keys()],
      times: packTimes(timesNs),
      lines: lines.contents.slice(),
      textNumbers: textNumbers.contents.slice(),
    };
  }
}

export class LogReader {
  readonly length: number;
  private readonly timesNs: number[];
  private readonly lines: Float64Array;
  private readonly textNumbers: Float64Array;

  constructor(private readonly packed: PackedLog) {
    const column = (bytes: Uint8Array) => {
      const reader = new NumberReader(bytes);
      return new Float64Array(packed.length).map(() => reader.read());
    };
    this.length = packed.length;
    this.timesNs = unpackTimes(packed.times);
    this.lines = column(packed.lines);
    this.textNumbers = column(packed.textNumbers);
  }

  entry(at: number): LogEntry {
    const text = this.packed.texts[this.textNumbers[at]];
    return { timeNs: this.timesNs[at], line: this.lines[at] || undefined, text };
  }

  /** The place of the last entry before a script first went past that line, or -1. */
  lastUpToLine(line: number): number {
    const past = this.lines.findIndex((other) => other > line);
    return (past < 0 ? this.length : past) - 1;
  }

  /** The place of the last entry up to and including that time, or -1. */
  lastBy(timeNs: number): number {
    return lastBy(this.timesNs, timeNs);
  }
}
