import type { Heap, Routine } from './heap.ts';
import type { TraceCode } from './trace-code.ts';

/** Reads one step's changes from `log[at]` up to `END_OF_STEP`, and returns the place after that. */
export type TraceReader = (log: Int32Array, at: number) => number;

/** Every change of many values, logged by the compiled code as it runs and read afterwards. */
export class Trace {
  readonly saved: Int32Array;

  constructor(
    private readonly heap: Heap,
    readonly code: TraceCode,
    readonly logStep: Routine,
    readonly read: TraceReader,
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
  sample(isFirst = false): void {
    this.enter();
    this.logStep(0, Number(isFirst));
    this.read(this.heap.words, this.code.log);
  }
}
