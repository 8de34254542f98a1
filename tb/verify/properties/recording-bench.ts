import { Bench } from '../../bench/bench.ts';
import type { BenchOptions } from '../../bench/options.ts';
import { type Bytes, checkBytes, nanosecondsIn } from '../../bench/requirements.ts';
import { checkMethodsOf } from '../../bench/signatures.ts';
import { spelled } from '../../board/chips/modules.ts';
import type { Supply } from '../../board/pins.ts';
import { hexByte } from '../../input/hex.ts';
import { type Step, statementOf } from '../../reference/generators/program.ts';

/** A bench that writes down what is done to it, as a script. */
export abstract class RecordingBench extends Bench {
  protected readonly lines: string[];
  private wasPaced = true;
  private isInStatement = false;

  constructor(options: BenchOptions) {
    super(options);
    const { module, bus, address, connector, busyPolicy } = this.board;
    this.lines = [`module ${spelled(module.choice)}`, `bus ${bus}`];
    if (address !== 0x3c) this.lines.push(`address ${hexByte(address)}`);
    for (const setting of connector.settings) this.lines.push(setting.join(' '));
    if (options.io) this.lines.push(`io ${options.io}`);
    for (const corner of options.corners ?? []) this.lines.push(`corner ${corner}`);
    if (options.clockHz) this.lines.push(`clock ${options.clockHz}Hz`);
    if (options.jitter) this.lines.push('# The host also paused at random, which only the VCD shows.');
    if (busyPolicy === 'drop') this.lines.push('# Run with --busy drop.');
    if (options.externalClockHz) this.lines.push(`# Run with --external-clock ${options.externalClockHz}Hz.`);
    this.board.onPins((_, pins) => {
      if (this.isInStatement) return;
      // A script in such a corner makes its own first run.
      if (this.firstBoot && !this.board.isWarm) return this.strayed();
      this.lines.push(`# The host's pins change to ${pins.toString(2)}, which only the VCD can replay.`);
      this.strayed();
    });
  }

  /** All that has been done so far. */
  get script(): string {
    return `${this.lines.join('\n')}\n`;
  }

  override command(...parts: Bytes): this {
    const bytes = checkBytes(parts);
    return this.record({ op: 'cmd', bytes }, () => super.command(bytes));
  }

  override data(...parts: Bytes): this {
    const bytes = checkBytes(parts);
    return this.record({ op: 'data', bytes }, () => super.data(bytes));
  }

  override nibble(value: number, kind?: 'command' | 'data'): this {
    const step = { op: 'nibble', value, kind: kind === 'data' ? kind : undefined } as const;
    return this.record(step, () => super.nibble(value, kind));
  }

  override i2c(address: number, ...parts: Bytes): this {
    const bytes = checkBytes(parts);
    return this.record({ op: 'i2c', address, bytes }, () => super.i2c(address, bytes));
  }

  override bits(bits: string): this {
    return this.record({ op: 'bits', bits }, () => super.bits(bits));
  }

  override wait(time: number | string): this {
    return this.record({ op: 'wait', ns: nanosecondsIn(time) }, () => super.wait(time));
  }

  override reset(): this {
    return this.record({ op: 'reset' }, () => super.reset());
  }

  override readStatus(count = 1): number[] {
    return this.record({ op: 'read', from: 'status', count }, () => super.readStatus(count));
  }

  override readData(count = 1): number[] {
    return this.record({ op: 'read', from: 'data', count }, () => super.readData(count));
  }

  override poll(): this {
    return this.state('poll', () => super.poll());
  }

  override power(supply: Supply, on: boolean): this {
    this.strayed();
    return this.state(`power ${supply} ${on ? 'on' : 'off'}`, () => super.power(supply, on));
  }

  /** @internal */
  protected override passUntil(limitNs: number, isDone: () => boolean): void {
    const startNs = this.timeNs;
    try {
      super.passUntil(limitNs, isDone);
    } finally {
      this.lines.push(statementOf({ op: 'wait', ns: this.timeNs - startNs }));
    }
  }

  /** After each step. */
  protected abstract did(step: Step): void;

  /** Something has been done that is no step. */
  protected abstract strayed(): void;

  private record<Result>(step: Step, act: () => Result): Result {
    const result = this.state(statementOf(step), act);
    this.did(step);
    return result;
  }

  private state<Result>(statement: string, act: () => Result): Result {
    if (this.pace !== this.wasPaced) this.lines.push(`pace ${this.pace ? 'on' : 'off'}`);
    this.wasPaced = this.pace;
    // The language has no statement for no bytes.
    if (!statement.endsWith(' ')) this.lines.push(statement);
    this.isInStatement = true;
    try {
      return act();
    } finally {
      this.isInStatement = false;
    }
  }
}
checkMethodsOf(RecordingBench);
