import type { Program } from './program.ts';
import { type LogStep, TraceCode } from './trace-code.ts';
import type { Word } from './words.ts';

/** Reads one step's changes from `log[at]` up to `END_OF_STEP`, and returns the place after that. */
export type TraceReader = (log: Int32Array, at: number) => number;

/** Room for so many entries lets a run make hundreds of steps before they are read. */
const BATCH = 1 << 14;

/** Every change of many values, logged by the compiled code as it runs and read afterwards. */
export class Trace {
  readonly code: TraceCode;
  readonly last: Int32Array;
  readonly log: Int32Array;
  private readonly logStep: LogStep;

  constructor(
    program: Program,
    values: Word[][],
    readonly read: TraceReader,
  ) {
    this.code = new TraceCode(values);
    this.last = new Int32Array(this.code.size);
    this.log = new Int32Array(BATCH + this.code.longestStep);
    this.logStep = program.tracer(this.code);
  }

  /** Reports what has changed, for whatever cause; or, the first time, everything. */
  sample(isFirst = false): void {
    this.logStep(this.last, this.log, 0, isFirst);
    this.read(this.log, 0);
  }
}
