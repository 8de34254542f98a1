import type { Heap, Routine } from './heap.ts';
import { BATCH, type TraceCode } from './trace-code.ts';

/** Some steps of a trace, each a list of changes up to an `END_OF_STEP`. They are valid only during the call. */
export interface Steps {
  log: Int32Array;
  count: number;
  timesNs: Float64Array;
}

export type TraceReader = (steps: Steps) => void;

/** Every change of many values, logged by the compiled code as it runs and read afterwards. */
export class Trace {
  readonly saved: Int32Array;
  /** The time of each step in the log. */
  readonly timesNs = new Float64Array(BATCH + 1);

  constructor(
    private readonly heap: Heap,
    readonly code: TraceCode,
    readonly logStep: Routine,
    private readonly read: TraceReader,
  ) {
    this.saved = new Int32Array(code.size);
  }

  /** Traces of the same values take turns in one place. Call it before any code that logs. */
  enter(): void {
    const { code, heap } = this;
    if (code.user === this) return;
    code.user?.saved.set(heap.words.subarray(code.last, code.last + code.size));
    heap.words.set(this.saved, code.last);
    code.user = this;
  }

  /** Reports what has changed, for whatever cause; or, the first time, everything. */
  sample(timeNs: number, isFirst = false): void {
    this.enter();
    this.timesNs[0] = timeNs;
    if (this.logStep(0, Number(isFirst)) > 1) this.report(1);
  }

  /** Hands on the steps that have been logged. */
  report(count: number): void {
    const { heap, code, timesNs } = this;
    this.read({ log: heap.words.subarray(code.log, code.log + heap.words[code.length]), count, timesNs });
  }
}
