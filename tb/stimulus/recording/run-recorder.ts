import type { Snapshot } from '../../../sim/index.ts';
import { deltaOf } from '../../../sim/snapshot-delta.ts';
import type { Bench } from '../../bench/bench.ts';
import { EVENT, onEvent } from '../../board/events.ts';
import { Tape } from '../../board/tape.ts';
import { InputError } from '../../input/input-error.ts';
import { LIMITS } from '../../input/limits.ts';
import { formatTime } from '../../input/quantities.ts';
import { DIAGNOSTIC_CODES } from '../../observe/diagnostics.ts';
import type { LogEntry } from '../../observe/log/log.ts';
import { annotatorsOf } from '../../observe/waves/annotators.ts';
import { boardProbes } from '../../observe/waves/board-probes.ts';
import { viewOf } from '../../observe/waves/board-view.ts';
import { type KeyTimes, watchKeyTimes } from '../../observe/waves/key-times.ts';
import type { Span } from '../../observe/waves/opening.ts';
import type { Input } from '../input.ts';
import { Run, type RunOptions, type RunResult } from '../run.ts';
import { watchOccurrences } from './occurrences.ts';
import { LogWriter } from './packed-log.ts';
import type { Recording } from './recording.ts';
import { watchScreensIn } from './span-screens.ts';

/** No more than this lies between two checkpoints. Either takes some tens of milliseconds to simulate. */
const CHECKPOINT_NS = 250e6;
const CHECKPOINT_EVENTS = 50_000;

export interface RecorderOptions {
  /** Named when there is too much traffic. */
  file: string;
  limits?: typeof LIMITS.page;
}

/** Makes a run, and records it between the options `fromNs` and `toNs`. */
export class RunRecorder {
  readonly run: Run;
  private readonly bench: Bench;
  private readonly span: Span;
  private readonly base: Snapshot;
  private readonly tape = new Tape();
  private readonly log = new LogWriter();
  private readonly occurrencesOf: ReturnType<typeof watchOccurrences>;
  private readonly screens: ReturnType<typeof watchScreensIn>;
  private keyTimes?: KeyTimes;
  private restartNs?: number;
  private count = 0;

  constructor(
    input: Input,
    runOptions: RunOptions,
    private readonly options: RecorderOptions,
  ) {
    const { fromNs = 0, toNs = Number.POSITIVE_INFINITY } = { ...input.options, ...runOptions };
    if (toNs < fromNs) throw new InputError('the page would end before it starts');
    this.span = { fromNs, toNs };
    this.run = new Run(input, { ...runOptions, onLogEntry: (entry) => this.note(entry) });
    this.bench = this.run.bench;
    const { board, diagnostics } = this.bench;
    this.base = board.save();
    this.occurrencesOf = watchOccurrences(diagnostics, this.span);
    this.screens = watchScreensIn(board, this.span);
    board.onHostReset(() => {
      this.restartNs = board.timeNs;
    });
    // The glass at the start is made of the frames before it.
    if (fromNs <= CHECKPOINT_NS) this.start();
    else board.at(fromNs - CHECKPOINT_NS, () => this.start());
  }

  finish({ reads, screens, ...result }: RunResult): Recording {
    const { board, diagnostics } = this.bench;
    const { tape, span, keyTimes } = this;
    if (!keyTimes || span.fromNs > board.timeNs) {
      throw new InputError(`the run ends at ${formatTime(board.timeNs)}, before --from`, { file: this.options.file });
    }
    const recorded = { fromNs: span.fromNs, toNs: Math.min(span.toNs, board.timeNs) };
    const { font, controller, alter, maxTimeNs, ...setup } = board.options;
    const annotations = annotatorsOf(board, diagnostics).flatMap((annotator) => annotator.annotations);
    const paths = new Set([...boardProbes(board), ...annotations].map(({ path }) => path));
    const groups = viewOf(board, { recorded, keyTimes, diagnostics: result.diagnostics })
      .groups.map((group) => ({
        ...group,
        rows: group.rows.filter((row) => row.paths.every((path) => paths.has(path))),
      }))
      .filter(({ rows }) => rows.length > 0);
    const { litRow, ...periods } = keyTimes;
    return {
      excerpt: {
        ...recorded,
        setup,
        events: tape.bytes,
        checkpoints: tape.checkpoints,
        firstRaisedNs: [...diagnostics.firstRaisedNs],
        restartNs: this.restartNs,
      },
      log: this.log.pack(),
      result,
      occurrences: result.diagnostics.map(this.occurrencesOf),
      screens: this.screens(),
      geometry: board.module.glass,
      groups,
      paths: [...paths],
      keyTimes: periods,
    };
  }

  private get isOver(): boolean {
    return this.bench.timeNs > this.span.toNs;
  }

  private start(): void {
    const { board, diagnostics } = this.bench;
    onEvent(board, (event) => this.add(event));
    diagnostics.onRaise(({ code }) => this.add(EVENT.mark + DIAGNOSTIC_CODES.indexOf(code)));
    this.keyTimes = watchKeyTimes(board);
    this.keepCheckpoints();
  }

  private keepCheckpoints(): void {
    const { board } = this.bench;
    this.addCheckpoint();
    if (!this.isOver) board.at(board.timeNs + CHECKPOINT_NS, () => this.keepCheckpoints());
  }

  private add(event: number): void {
    if (this.isOver) return;
    const { board } = this.bench;
    this.tape.add(board.timeNs, event);
    if (++this.count % CHECKPOINT_EVENTS === 0) board.at(board.timeNs, () => this.addCheckpoint());
    this.check(this.count, 'pinChanges', 'changes of the pins');
  }

  private addCheckpoint(): void {
    const { board } = this.bench;
    if (!this.isOver) this.tape.addCheckpoint(board.timeNs, deltaOf(board.save(), this.base));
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
