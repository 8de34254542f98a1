import { Board } from '../board/board.ts';
import type { Frame } from '../board/glass/frame.ts';
import { Glass } from '../board/glass/glass.ts';
import { InputError } from '../input/input-error.ts';
import { type Diagnostic, Diagnostics } from '../observe/diagnostics.ts';
import { attachMonitors, type Monitors } from '../observe/monitors/monitors.ts';
import { ExpectedTexts } from '../observe/screens/expected-texts.ts';
import { type Screen, ScreenList, watchScreens } from '../observe/screens/screens.ts';
import { Signals } from '../observe/waves/signals.ts';
import { startWaveforms, type WaveFile, writeViews } from '../observe/waves/wave-files.ts';
import type { Waveforms } from '../observe/waves/waveforms.ts';
import { FirstBoot } from './first-boot.ts';
import type { Host } from './hosts/host.ts';
import { hostFor } from './hosts/hosts.ts';
import { keepReads } from './keep-reads.ts';
import { LastFindings } from './last-findings.ts';
import { type BenchOptions, resolveOptions } from './options.ts';
import { RunningController } from './running-controller.ts';
import { checkMethodsOf } from './signatures.ts';
import { type After, takeAll } from './steps.ts';
import { WatchCalls } from './watch-calls.ts';

/** All that a run has shown. */
export interface Result extends Frame {
  formatVersion: 1;
  module: string;
  bus: string;
  timeNs: number;
  reads: number[];
  diagnostics: Diagnostic[];
  /** With the option `screens`. */
  screens?: Screen[];
}

/** A user's function that drives a bench, synchronous or not. */
export type Driver<Returned = unknown> = (bench: Bench) => Returned;

export function createBench(options: BenchOptions = {}): Bench {
  return new Bench(options);
}

/** A display module with a host on its bus, a glass, and monitors. Calls take chip time and return the bench. */
export class Bench extends WatchCalls {
  /** @internal */
  readonly board: Board;
  /** @internal */
  readonly host: Host;
  /** @internal */
  readonly glass: Glass;
  /** @internal */
  readonly waveforms?: Waveforms;
  /** @internal */
  readonly firstBoot?: FirstBoot<Bench>;
  readonly diagnostics: Diagnostics;
  /** @internal Sees the last frame after the monitors, to explain what they could not. */
  lastJudge?: (frame: Frame) => void;
  /** @internal */
  protected readonly monitors?: Monitors;
  /** @internal */
  protected readonly signals: Signals;
  private readonly waveFiles: WaveFile[] = [];
  /** @internal */
  protected readonly controller?: RunningController;
  /** @internal */
  readonly expected?: ExpectedTexts;
  private readonly screens?: ScreenList;
  private readonly endScreens?: () => void;
  /** Until the next call that may change it. */
  private result?: Result;
  private readonly lastFindings: LastFindings;

  constructor(options: BenchOptions) {
    super(options.pace ?? true);
    const setup = resolveOptions(options);
    this.board = new Board(setup);
    this.controller = setup.controller && new RunningController(this.board, setup.controller);
    this.host = hostFor(this.board, options);
    this.glass = new Glass(this.board);
    this.diagnostics = new Diagnostics(this.board);
    this.lastFindings = new LastFindings(this.diagnostics);
    this.signals = new Signals(this.board, this.diagnostics);
    if (options.isBare) return;
    this.monitors = attachMonitors(this.board, this.diagnostics, { endsAnywhere: !!this.controller, ...options });
    if (this.controller) keepReads(this);
    if (options.screens) this.screens = new ScreenList();
    if (options.expect?.length) this.expected = new ExpectedTexts(this.board, options.expect);
    const judges = [this.screens, this.expected].filter((judge) => judge !== undefined);
    if (judges.length > 0) this.endScreens = watchScreens(this.board, judges);
    if (setup.resetAfter)
      this.firstBoot = new FirstBoot(this, new Bench({ ...options, isBare: true }), setup.resetAfter);
    ({ waveforms: this.waveforms, files: this.waveFiles } = startWaveforms(this.board, this.diagnostics, options));
    this.saveWaves();
  }

  /** Runs a driver as the corners ask: once, or up to a reset of the host and then again. It must use the bench that it is given. */
  boot<Returned>(driver: Driver<Returned>): After<Returned, void> {
    return takeAll(this.bootSteps((bench) => [driver(bench)])) as After<Returned, void>;
  }

  /** @internal The same, a little at each step. A step may be a promise, which is waited for. */
  *bootSteps(play: (bench: Bench) => Iterable<unknown>, recorded?: Iterable<unknown>): Generator<unknown> {
    if (this.firstBoot) yield* this.firstBoot.steps(play, recorded);
    yield* play(this);
  }

  /** Changes inputs of the controller that are on no pin. */
  inputs(levels: Record<string, number | bigint>): this {
    if (!this.controller) throw new InputError('inputs are those of a controller, and this bench has none');
    this.controller.set(levels);
    return this.flushed();
  }

  /** Lets two rows pass, and returns the next whole frame. */
  frame(): Frame {
    const frame = this.glass.nextFrame();
    this.saveWaves();
    return frame;
  }

  /**
   * Ends the input: scans one more frame, lets the monitors judge the final state, and closes the waveforms. It throws
   * if no screen has shown a text of the option `expect`.
   */
  finish(): Result {
    const result = this.conclude();
    const missed = this.expected?.missed() ?? [];
    if (missed.length > 0) throw new Error(missed.map(({ message }) => message).join('\n'));
    return result;
  }

  /** @internal The same, but it leaves the missed texts to the caller. */
  conclude(): Result {
    const { board, diagnostics } = this;
    if (this.result) return this.result;
    const frame = this.lastFindings.renew(() => this.judgeEnd());
    this.waveforms?.close();
    this.saveWaves();
    const run = { module: board.module.name, bus: board.bus, timeNs: this.timeNs };
    const screens = this.screens && { screens: [...this.screens.all] };
    this.result = {
      formatVersion: 1,
      ...run,
      ...frame,
      reads: [...this.reads],
      diagnostics: [...diagnostics.all],
      ...screens,
    };
    return this.result;
  }

  private judgeEnd(): Frame {
    this.diagnostics.line = undefined;
    this.controller?.stop(this.diagnostics);
    this.board.endInput();
    this.endScreens?.();
    const frame = this.glass.nextFrame();
    this.firstBoot?.finish();
    this.monitors?.finish(frame);
    this.lastJudge?.(frame);
    return frame;
  }

  /** A waveform file is whole after every call, so a test that fails midway still leaves its waveforms. */
  protected flushed(): this {
    this.result = undefined;
    if (this.waveFiles.length > 0) this.waveforms?.flush();
    return this;
  }

  private saveWaves(): void {
    this.flushed();
    if (this.waveforms) writeViews(this.waveFiles, this.waveforms);
  }
}
checkMethodsOf(Bench);
