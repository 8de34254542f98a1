import type { Result } from '../../bench/bench.ts';
import type { BenchOptions } from '../../bench/options.ts';
import { checkMethodsOf } from '../../bench/signatures.ts';
import type { TimedFrame } from '../../bench/watch-calls.ts';
import type { Frame } from '../../board/glass/frame.ts';
import { hexBytes } from '../../input/hex.ts';
import { predict, type Step } from '../../reference/generators/program.ts';
import { Reference } from '../../reference/reference.ts';
import { statesOf } from './coverage.ts';
import { Watch } from './invariants.ts';
import { differenceOf, expectRow } from './mismatch.ts';
import { RecordingBench } from './recording-bench.ts';

/** The reference models know only the built-in font. */
export type CheckedOptions = Omit<BenchOptions, 'font'>;

const BF = 0x80;

/**
 * A bench under the invariants, which holds every read and every frame to a reference model that is given the same
 * calls. After a mismatch, the last line of its `script` is the `expect` that fails.
 */
export class CheckedBench extends RecordingBench {
  /** @internal */
  readonly watch = new Watch(this.board);
  private readonly states = new Set<string>();
  /** Gone once it cannot know what the chip has heard. The invariants go on without it. */
  private reference?: Reference;
  private transfers = 0;

  constructor(private readonly options: CheckedOptions) {
    super({ ...options, rules: true });
    const { bus, address, connector, busyPolicy, corners } = this.board;
    const takesEveryByte = busyPolicy === 'accept' && !corners.includes('slow-clear');
    const hearsTheCalls = takesEveryByte && !connector.raisesStrobe;
    if (hearsTheCalls) this.reference = new Reference(this.watch.shadow.module, bus, address, corners);
    if (corners.includes('random-ram')) this.reference?.chip.startWithNoise(this.ram());
    this.board.onTransfer(() => this.transfers++);
  }

  /** The commands, states and invariants that this bench has met. */
  get reached(): string[] {
    const { shadow, covered } = this.watch;
    return [...(this.reference ?? shadow).chip.reached, ...this.states, ...covered, `bus ${this.board.bus}`];
  }

  override poll(): this {
    const before = this.transfers;
    super.poll();
    if (!this.reference?.inStep) this.strayed();
    else predict(this.reference, { op: 'read', from: 'status', count: this.transfers - before });
    return this;
  }

  override frame(): Frame {
    // An `expect` is what makes a script scan a frame.
    const line = this.lines.push(expectRow(0, '')) - 1;
    const frame = this.check(super.frame(), line);
    this.lines[line] = expectRow(0, frame.text[0]);
    return frame;
  }

  override frames(time: number | string): TimedFrame[] {
    let count = 0;
    // The first may hold rows that were fetched before the last write.
    const unwatch = this.glass.watch((frame) => count++ > 0 && this.check(frame, this.lines.length));
    try {
      return super.frames(time);
    } finally {
      unwatch();
    }
  }

  override finish(): Result {
    return this.check(super.finish(), this.lines.length);
  }

  protected strayed(): void {
    this.reference = undefined;
  }

  protected did(step: Step): void {
    // A read that is out of step returns the halves of two bytes, or undriven pins.
    if (step.op === 'read' && !this.reference?.inStep) this.strayed();
    const predicted = this.reference ? predict(this.reference, step) : [];
    if (step.op !== 'read' || predicted.length === 0) return;

    const bytes = this.reads.slice(-step.count);
    // Without pacing BF may be set; the invariants judge when.
    const free = step.from === 'status' && !this.pace ? BF : 0;
    const wanted = predicted.map((byte, index) => byte | (bytes[index] & free));
    if (wanted.every((byte, index) => byte === bytes[index])) return;
    this.lines.push(`expect read ${hexBytes(wanted)}`);
    throw new Error(`Read ${hexBytes(bytes)}, but the reference model gives ${hexBytes(wanted)}`);
  }

  private check<Seen extends Frame>(frame: Seen, line: number): Seen {
    const { reference, options } = this;
    if (!reference) return frame;
    const { moments } = this.watch.shadow;
    const differences = moments.map((moment) => differenceOf(frame, reference.frame(moment), !options.externalClockHz));
    const [difference] = differences;
    if (difference && differences.every(Boolean)) {
      this.lines[line] = difference.statement;
      throw new Error(difference.message);
    }
    if (frame.brightness > 0) {
      for (const state of statesOf(reference.module.chip, reference.chip.registers)) this.states.add(state);
    }
    return frame;
  }
}
checkMethodsOf(CheckedBench);
