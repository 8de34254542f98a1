import { Bench, type Result } from '../bench/bench.ts';
import type { Supply } from '../bench/board.ts';
import type { BenchOptions } from '../bench/options.ts';
import { encode } from '../glass/characters.ts';
import type { Frame } from '../glass/frame.ts';
import { parseTime } from '../input/quantities.ts';
import { Reference } from '../reference/reference.ts';
import { statesOf } from './coverage.ts';
import { Watch } from './invariants.ts';
import { differenceOf, expectRow } from './mismatch.ts';
import { hex, predict, type Step, statementOf } from './program.ts';

/** The reference models know only the built-in font. */
export type CheckedOptions = Omit<BenchOptions, 'font'>;

const BF = 0x80;

/**
 * A bench under the invariants, which holds every read and every frame to a reference model that is given the same
 * calls, and which writes those calls down as a script.
 */
export class CheckedBench extends Bench {
  readonly watch: Watch;
  private readonly lines: string[];
  private readonly states = new Set<string>();
  /** Gone once bare pins have moved or bytes may have been dropped; the invariants go on without it. */
  private reference?: Reference;
  private wasPaced = true;

  constructor(private readonly options: CheckedOptions) {
    super(options);
    const { module, bus, address, busyPolicy } = this.board;
    this.watch = new Watch(this.board);
    this.lines = [`module ${module.name}`, `bus ${bus}`];
    if (address !== 0x3c) this.lines.push(`address ${hex(address)}`);
    if (options.clockHz) this.lines.push(`clock ${options.clockHz}Hz`);
    if (options.jitter) this.lines.push('# The host also paused at random, which only the VCD shows.');
    if (busyPolicy === 'drop') this.lines.push('# Run with --busy drop.');
    else this.reference = new Reference(this.watch.shadow.module, bus, address);
  }

  /** All that has been done so far, as a `.oled` script. After a mismatch, its last line is the failing `expect`. */
  get script(): string {
    return `${this.lines.join('\n')}\n`;
  }

  /** The commands, states and invariants that this bench has met. */
  get reached(): string[] {
    const { shadow, covered } = this.watch;
    return [...(this.reference ?? shadow).chip.reached, ...this.states, ...covered, `bus ${this.board.bus}`];
  }

  override command(...bytes: number[]): this {
    return this.record({ op: 'cmd', bytes }, () => super.command(...bytes));
  }

  override data(...bytes: number[]): this {
    return this.record({ op: 'data', bytes }, () => super.data(...bytes));
  }

  override text(text: string): this {
    const codeOf = (character: string) =>
      character < '\x10' ? character.charCodeAt(0) : encode(this.board, character);
    return this.data(...[...text.normalize()].map(codeOf));
  }

  override nibble(value: number, kind?: 'command' | 'data'): this {
    return this.record({ op: 'nibble', value, kind: kind === 'data' ? kind : undefined }, () =>
      super.nibble(value, kind),
    );
  }

  override i2c(address: number, ...bytes: number[]): this {
    return this.record({ op: 'i2c', address, bytes }, () => super.i2c(address, ...bytes));
  }

  override bits(bits: string): this {
    return this.record({ op: 'bits', bits }, () => super.bits(bits));
  }

  override wait(time: number | string): this {
    const ns = typeof time === 'string' ? parseTime(time) : Math.round(time);
    return this.record({ op: 'wait', ns }, () => super.wait(time));
  }

  override reset(): this {
    return this.record({ op: 'reset' }, () => super.reset());
  }

  override readStatus(count = 1): number[] {
    return this.checkRead({ op: 'read', from: 'status', count }, () => super.readStatus(count));
  }

  override readData(count = 1): number[] {
    return this.checkRead({ op: 'read', from: 'data', count }, () => super.readData(count));
  }

  override poll(): this {
    this.lines.push('poll');
    let polls = 0;
    this.board.onTransfer(() => polls++);
    super.poll();
    if (this.reference) predict(this.reference, { op: 'read', from: 'status', count: polls });
    return this;
  }

  override power(supply: Supply, on: boolean): this {
    this.lines.push(`power ${supply} ${on ? 'on' : 'off'}`);
    this.reference = undefined;
    return super.power(supply, on);
  }

  override pins(levels: Parameters<Bench['pins']>[0]): this {
    this.lines.push(`# pins ${JSON.stringify(levels)}: a script cannot do this, but the VCD replays it`);
    this.reference = undefined;
    return super.pins(levels);
  }

  override frame(): Frame {
    // An `expect` is what makes a script scan a frame.
    const place = this.lines.push(expectRow(0, '')) - 1;
    const frame = this.checkFrame(super.frame(), place);
    this.lines[place] = expectRow(0, frame.text[0]);
    return frame;
  }

  override finish(): Result {
    return this.checkFrame(super.finish(), this.lines.length);
  }

  private record(step: Step, act: () => void): this {
    this.write(step);
    act();
    if (this.reference) predict(this.reference, step);
    return this;
  }

  private write(step: Step): void {
    if (this.pace !== this.wasPaced) this.lines.push(`pace ${this.pace ? 'on' : 'off'}`);
    this.wasPaced = this.pace;
    if (step.op === 'i2c' || !('bytes' in step) || step.bytes.length > 0) this.lines.push(statementOf(step));
  }

  private checkRead(step: Step & { op: 'read' }, read: () => number[]): number[] {
    this.write(step);
    const inStep = this.reference?.inStep;
    const bytes = read();
    // A read that is out of step returns the halves of two bytes, or undriven pins.
    if (!inStep) this.reference = undefined;
    if (!this.reference) return bytes;
    // Without pacing BF may be set; the invariants judge when.
    const free = step.from === 'status' && !this.pace ? BF : 0;
    const wanted = predict(this.reference, step).map((byte, index) => byte | (bytes[index] & free));
    if (wanted.every((byte, index) => byte === bytes[index])) return bytes;
    this.lines.push(`expect read ${wanted.map(hex).join(' ')}`);
    throw new Error(`Read ${bytes.map(hex).join(' ')}, but the reference model gives ${wanted.map(hex).join(' ')}`);
  }

  private checkFrame<Seen extends Frame>(frame: Seen, place: number): Seen {
    const { reference, options } = this;
    if (!reference) return frame;
    const { moments } = this.watch.shadow;
    const differences = moments.map((moment) => differenceOf(frame, reference.frame(moment), !options.externalClockHz));
    const [difference] = differences;
    if (difference && differences.every(Boolean)) {
      this.lines[place] = difference.statement;
      throw new Error(difference.message);
    }
    if (frame.brightness > 0) {
      for (const state of statesOf(reference.module.chip, reference.chip.registers)) this.states.add(state);
    }
    return frame;
  }
}
