import type { Value } from '../hdl/value.ts';
import type { Heap, Routine } from './heap.ts';
import { BATCH, type TracePlaces } from './trace-code.ts';

/** Some steps of a trace, each a list of changes up to an `END_OF_STEP`. They are valid only during the call. */
export interface Steps {
  log: Int32Array;
  /** How many words of the log they fill. */
  length: number;
  count: number;
  timesNs: Float64Array;
}

export type TraceReader = (steps: Steps) => void;

/** What to trace. Values that have a `name` are asked for only if there is no code under that name yet. */
export interface Traced {
  name?: string;
  values(): Value[];
}

/** Traces of the same values take turns in one room. */
export interface TraceRoom extends TracePlaces {
  user?: Trace;
}

/** Every change of many values, logged by the compiled code as it runs and read afterwards. */
export class Trace {
  readonly saved: Int32Array;
  /** The time of each step in the log. */
  readonly timesNs = new Float64Array(BATCH + 1);
  /** A view of the room, which a growing heap leaves empty. */
  private log: Int32Array = new Int32Array();

  constructor(
    private readonly heap: Heap,
    readonly traced: Traced,
    readonly room: TraceRoom,
    readonly logStep: Routine,
    private readonly read: TraceReader,
  ) {
    this.saved = new Int32Array(room.size);
  }

  /** Takes the room. Call it before any code that logs. */
  enter(): void {
    const { room, heap } = this;
    if (room.user === this) return;
    room.user?.saved.set(heap.words.subarray(room.last, room.last + room.size));
    heap.words.set(this.saved, room.last);
    room.user = this;
  }

  /** Reports what has changed, for whatever cause; or, the first time, everything. */
  sample(timeNs: number, isFirst = false): void {
    this.enter();
    this.timesNs[0] = timeNs;
    if (this.logStep(0, Number(isFirst)) > 1) this.report(1);
  }

  /** Hands on the steps that have been logged. */
  report(count: number): void {
    const { heap, room, timesNs } = this;
    if (this.log.length === 0) this.log = heap.words.subarray(room.log);
    this.read({ log: this.log, length: heap.words[room.length], count, timesNs });
  }
}
