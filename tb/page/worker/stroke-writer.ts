import { join } from '../../../sim/engine/layout.ts';
import type { Steps } from '../../../sim/engine/trace.ts';
import { END_OF_STEP } from '../../../sim/engine/trace-code.ts';
import type { WaveWriter } from '../../../sim/waves/recorder.ts';
import type { Contents, Scope } from '../../../sim/waves/variables.ts';
import type { Wave } from '../protocol.ts';
import type { Track } from './tracks.ts';

interface Lane {
  track: Track;
  wave: Wave;
  variables: Variable[];
  /** The instants at which it has changed in this column: how many, the first and the last. */
  changes: number;
  firstNs: number;
  lastNs: number;
}

interface Variable {
  words: Int32Array;
  lanes: Lane[];
}

/** A waveform format for the screen. It keeps one stroke for each column of pixels, however many changes come. */
export class StrokeWriter implements WaveWriter {
  private variables: Variable[] = [];
  private lanes: Lane[] = [];
  private columnEndNs = 0;

  constructor(
    private readonly tracks: Track[],
    private readonly columnNs: number,
  ) {}

  get waves(): Map<string, Wave> {
    return new Map(this.lanes.map(({ track, wave }) => [track.key, wave]));
  }

  of({ variables, top }: Contents): this {
    const numbers = new Map(pathsIn(top));
    this.variables = variables.map(({ width }) => ({ words: new Int32Array(Math.ceil(width / 32)), lanes: [] }));
    this.lanes = this.tracks.map((track) => {
      const own = track.traces.map(({ path }) => this.variables[numbers.get(path) as number]);
      const wave = { width: track.width, strokes: [] };
      const lane = { track, wave, variables: own, changes: 0, firstNs: -1, lastNs: -1 };
      for (const variable of own) variable.lanes.push(lane);
      return lane;
    });
    return this;
  }

  begin(writeAll: () => void): void {
    writeAll();
    this.flush();
  }

  write({ log, count, timesNs }: Steps): void {
    for (let step = 0, next = 0; step < count; step++) {
      next = log[next] === END_OF_STEP ? next + 1 : this.step(log, next, timesNs[step]);
    }
  }

  private step(log: Int32Array, from: number, timeNs: number): number {
    if (timeNs >= this.columnEndNs) {
      this.flush();
      this.columnEndNs = timeNs + this.columnNs;
    }
    let next = from;
    while (log[next] !== END_OF_STEP) {
      const { words, lanes } = this.variables[log[next++]];
      for (let at = 0; at < words.length; at++) words[at] = log[next++];
      for (const lane of lanes) {
        if (lane.changes === 0) lane.firstNs = timeNs;
        if (lane.changes === 0 || lane.lastNs !== timeNs) lane.changes++;
        lane.lastNs = timeNs;
      }
    }
    return next + 1;
  }

  flush(): void {
    for (const lane of this.lanes) {
      const { track, wave, variables, changes, firstNs, lastNs } = lane;
      if (changes === 0) continue;
      lane.changes = 0;
      const stroke = { timeNs: lastNs, ...track.read(variables.map(({ words }) => join([...words]))) };
      const before = wave.strokes.at(-1);
      if (before?.blurredFromNs !== undefined && firstNs - before.timeNs < this.columnNs) Object.assign(before, stroke);
      else if (changes > 1) wave.strokes.push({ ...stroke, blurredFromNs: firstNs });
      else if (stroke.text !== before?.text) wave.strokes.push(stroke);
    }
  }
}

function pathsIn({ declarations, inner }: Scope, prefix = ''): [path: string, variable: number][] {
  const own = declarations.map(({ name, variable }): [string, number] => [prefix + name, variable]);
  return [...own, ...[...inner].flatMap(([name, scope]) => pathsIn(scope, `${prefix}${name}.`))];
}
