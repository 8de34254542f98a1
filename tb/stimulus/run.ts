import { type Bench, createBench, type Result } from '../bench/bench.ts';
import type { BenchOptions } from '../bench/options.ts';
import { addHint, reach, type Severity } from '../observe/diagnostics.ts';
import type { Drive, Failure, Input } from './input.ts';
import type { Connections } from './pin-map.ts';

/** What is asked of a run, beside its input: the outputs of its bench, and how it is judged. */
export interface RunOptions extends BenchOptions {
  /** A diagnostic of this severity or a higher one fails the run. */
  failOn?: Severity;
}

export interface RunResult extends Result {
  /** Every `expect` held, and no diagnostic was grave enough to fail the run. */
  ok: boolean;
  failures: Failure[];
  connections?: Connections;
}

/** One input on one bench, from power-on to the verdict. Take its `steps`, and then `finish` it. */
export class Run {
  readonly bench: Bench;
  private readonly failOn?: Severity;
  private drive?: Drive;

  constructor(
    readonly input: Input,
    { failOn, ...outputs }: RunOptions = {},
  ) {
    this.bench = createBench({ ...input.options, ...outputs });
    this.failOn = failOn;
  }

  /** Where a corner resets the host, the input plays twice, and only the second time counts. */
  steps(): Iterable<unknown> {
    const play = (bench: Bench) => {
      this.drive = this.input.start(bench, bench === this.bench);
      return this.drive.steps();
    };
    return this.bench.bootSteps(play, this.input.firstRun?.(this.bench));
  }

  /** Takes all the steps at once, of an input that needs no promise. */
  toEnd(): RunResult {
    for (const _ of this.steps());
    return this.finish();
  }

  finish(): RunResult {
    const { drive, failOn } = this;
    const { connections } = this.input;
    const { formatVersion, module, bus, timeNs, ...shown } = this.bench.conclude();
    addHint(shown.diagnostics, drive?.hint?.());
    const failures = [...(drive?.failures?.() ?? []), ...(this.bench.expected?.missed() ?? [])];
    const ok = failures.length === 0 && !(failOn && reach(shown.diagnostics, failOn)) && !drive?.wasInterrupted?.();
    return { formatVersion, module, bus, timeNs, ok, ...shown, failures, ...(connections && { connections }) };
  }
}
