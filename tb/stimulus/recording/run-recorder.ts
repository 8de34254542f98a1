import type { Snapshot } from '../../../sim/index.ts';
import { deltaOf } from '../../../sim/snapshot-delta.ts';
import { type Bench, createBench } from '../../bench/bench.ts';
import type { BenchOptions } from '../../bench/options.ts';
import { onHostReset } from '../../board/host-reset.ts';
import { maskOf, SUPPLIES } from '../../board/pins.ts';
import { InputError } from '../../input/input-error.ts';
import { LIMITS } from '../../input/limits.ts';
import { formatTime } from '../../input/quantities.ts';
import { DIAGNOSTIC_CODES } from '../../observe/diagnostics.ts';
import type { LogEntry } from '../../observe/log/log.ts';
import { annotatorsOf } from '../../observe/waves/annotators.ts';
import { boardProbes } from '../../observe/waves/board-probes.ts';
import { viewOf } from '../../observe/waves/board-view.ts';
import { type Landmarks, watchLandmarks } from '../../observe/waves/landmarks.ts';
import type { Span } from '../../observe/waves/opening.ts';
import type { ScriptResult } from '../script/run-script.ts';
import { EVENT, EventWriter } from './events.ts';
import { LogWriter } from './log-book.ts';
import type { Recording } from './recording.ts';

/** No more than this lies between two checkpoints. Either takes some tens of milliseconds to simulate. */
const CHECKPOINT_NS = 250e6;
const CHECKPOINT_EVENTS = 50_000;

export interface RecorderOptions {
  /** Named when there is too much traffic. */
  file: string;
  limits?: typeof LIMITS.page;
}

/** Makes a bench, and records its run between the options `fromNs` and `toNs`. */
export class RunRecorder {
  readonly bench: Bench;
  private readonly span: Span;
  private readonly base: Snapshot;
  private readonly events = new EventWriter();
  private readonly log = new LogWriter();
  private landmarks?: Landmarks;
  private count = 0;

  constructor(
    benchOptions: BenchOptions,
    private readonly options: RecorderOptions,
  ) {
    const { fromNs = 0, toNs = Number.POSITIVE_INFINITY } = benchOptions;
    if (toNs < fromNs) throw new InputError('the page would end before it starts');
    this.span = { fromNs, toNs };
    this.bench = createBench({ ...benchOptions, onLogEntry: (entry) => this.note(entry) });
    const { board } = this.bench;
    this.base = board.save();
    // The glass at the start is made of the frames before it.
    if (fromNs <= CHECKPOINT_NS) this.start();
    else board.at(fromNs - CHECKPOINT_NS, () => this.start());
  }

  /** To be called just before the bench finishes. */
  endInput(): void {
    if (this.landmarks) this.add(EVENT.inputEnded);
  }

  finish({ reads, ...result }: ScriptResult): Recording {
    const { board, diagnostics } = this.bench;
    const { events, span, landmarks } = this;
    if (!landmarks || span.fromNs > board.timeNs) {
      throw new InputError(`the run ends at ${formatTime(board.timeNs)}, before --from`, { file: this.options.file });
    }
    const recorded = { fromNs: span.fromNs, toNs: Math.min(span.toNs, board.timeNs) };
    const { module, font, controller, alter, resetAfter, maxTimeNs, ...setup } = board.options;
    const annotations = annotatorsOf(board, diagnostics, []).flatMap((annotator) => annotator.annotations);
    const paths = new Set([...boardProbes(board), ...annotations].map(({ path }) => path));
    const groups = viewOf(board, { recorded, landmarks, diagnostics: result.diagnostics })
      .groups.map((group) => ({
        ...group,
        rows: group.rows.filter((row) => row.paths.every((path) => paths.has(path))),
      }))
      .filter(({ rows }) => rows.length > 0);
    const { litRows, ...periods } = landmarks;
    return {
      reel: {
        ...recorded,
        setup: { ...setup, module: module.name },
        events: events.out.bytes,
        checkpoints: events.checkpoints,
      },
      log: this.log.pack(),
      result,
      geometry: module.geometry,
      groups,
      paths: [...paths],
      landmarks: periods,
    };
  }

  private get isOver(): boolean {
    return this.bench.timeNs > this.span.toNs;
  }

  private start(): void {
    const { board, diagnostics } = this.bench;
    // A backpack's own pins are its answer to the host.
    const own = board.backpack === undefined ? -1 : maskOf('i2c');
    board.onPins((before, after) => (before ^ after) & own && this.add(EVENT.pins + ((before ^ after) & own)));
    board.onSupply((supply, on) => this.add(EVENT.supply + 2 * SUPPLIES.indexOf(supply) + Number(on)));
    diagnostics.onRaise((code) => this.add(EVENT.diagnostic + DIAGNOSTIC_CODES.indexOf(code)));
    onHostReset(board, () => this.addState(EVENT.jump));
    this.landmarks = watchLandmarks(board);
    this.keepCheckpoints();
  }

  private keepCheckpoints(): void {
    const { board } = this.bench;
    this.addState(EVENT.checkpoint);
    if (!this.isOver) board.at(board.timeNs + CHECKPOINT_NS, () => this.keepCheckpoints());
  }

  private add(event: number): void {
    if (this.isOver) return;
    const { board } = this.bench;
    this.events.write(board.timeNs, event);
    if (++this.count % CHECKPOINT_EVENTS === 0) board.at(board.timeNs, () => this.addState(EVENT.checkpoint));
    this.check(this.count, 'pinChanges', 'changes of the pins');
  }

  private addState(event: number): void {
    const { board } = this.bench;
    if (!this.isOver) this.events.writeState(board.timeNs, event, deltaOf(board.save(), this.base));
  }

  private note(entry: LogEntry): void {
    if (this.isOver || entry.timeNs < this.span.fromNs) return;
    this.log.add(entry);
    this.check(this.log.length, 'logLines', 'lines of the log');
  }

  private check(count: number, limit: keyof typeof LIMITS.page, what: string): void {
    const { file, limits = LIMITS.page } = this.options;
    if (count <= limits[limit]) return;
    const fittingMs = Math.ceil(this.bench.timeNs / 1e6) - 1;
    const reason = `the traffic is over a page's limit of ${limits[limit].toLocaleString('en')} ${what}`;
    throw new InputError(`${reason}; give --to ${fittingMs}ms, or choose a later part with --from and --to`, { file });
  }
}
