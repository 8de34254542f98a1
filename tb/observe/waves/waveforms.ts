import type { States } from '../../../sim/index.ts';
import { fstTo } from '../../../sim/waves/fst/fst-writer.ts';
import { netsOf } from '../../../sim/waves/nets.ts';
import { Recorder, type Sink } from '../../../sim/waves/recorder.ts';
import { vcdTo } from '../../../sim/waves/vcd-writer.ts';
import type { View, ViewGroup } from '../../../sim/waves/view.ts';
import type { Board } from '../../board/board.ts';
import { nodeCompression } from '../../input/files/compression.ts';
import { InputError } from '../../input/input-error.ts';
import type { Diagnostics } from '../diagnostics.ts';
import { annotatorsOf } from './annotators.ts';
import { boardNets, boardProbes } from './board-probes.ts';
import { type Failure, overviewOf, type Run, viewOf } from './board-view.ts';
import { Evidence } from './evidence.ts';
import { type KeyTimes, watchKeyTimes } from './key-times.ts';
import { LitFrames } from './lit-row.ts';
import { isWithin, type Span } from './opening.ts';
import { selectionOf } from './selection.ts';
import { setUpOf } from './set-up.ts';

export const WAVE_FORMATS = ['vcd', 'fst'] as const;
export type WaveFormatName = (typeof WAVE_FORMATS)[number];

export interface WaveOptions {
  /** Globs on dotted paths, such as `pins.s*`. Default: every signal. */
  trace?: readonly string[];
  fromNs?: number;
  toNs?: number;
}

/** So many signals that were asked for by name are shown, even where the view lacks them. */
const MOST_ASKED = 100;
/** So few traces need no closed group. */
const ALL_IN_SIGHT = 24;

/** A board's waveforms, and the views that go with them. */
export class Waveforms {
  /** What is recorded, by path. */
  readonly traces = new Map<string, { width: number; states?: States }>();
  private readonly recorder: Recorder;
  private readonly evidence: Evidence;
  private readonly litFrames: LitFrames;
  private keyTimes?: KeyTimes;

  constructor(
    private readonly board: Board,
    private readonly diagnostics: Diagnostics,
    { vcd, fst }: Partial<Record<WaveFormatName, Sink>>,
    private readonly options: WaveOptions,
  ) {
    const [trace, fromNs, toNs] = [options.trace || [], options.fromNs ?? 0, options.toNs ?? undefined];
    if (toNs !== undefined && toNs < fromNs) throw new InputError('the waveforms would end before they start');
    this.evidence = new Evidence(board, diagnostics);
    this.litFrames = new LitFrames(board);
    const onText = (text: string[]) =>
      this.litFrames.frameEnded(text, isWithin(this.recorded, board.timeNs) && !!this.keyTimes);
    const [allNets, annotators] = [boardNets(board), annotatorsOf(board, diagnostics, onText)];
    const allAnnotations = annotators.flatMap(({ annotations }) => annotations);
    const isChosen = selectionOf([...allNets.list, ...allAnnotations], trace);
    const nets = trace.length === 0 ? allNets : netsOf(boardProbes(board).filter(isChosen));
    const annotations = allAnnotations.filter(isChosen);
    for (const net of nets.list) this.traces.set(net.path, net);
    for (const { path, width } of annotations) this.traces.set(path, { width });

    const formats = [...(vcd ? [vcdTo(vcd)] : []), ...(fst ? [fstTo(fst, nodeCompression())] : [])];
    this.recorder = new Recorder(board.simulator, formats, { nets, annotations, comment: setUpOf(board.options) });
    for (const { annotations, follow } of annotators) {
      if (annotations.some(isChosen)) follow((changed) => this.recorder.annotate(changed));
    }
    if (fromNs <= board.timeNs) this.start();
    else board.at(fromNs, () => this.start());
    if (toNs !== undefined) board.at(toNs, () => this.recorder.stop());
  }

  flush(): void {
    this.recorder.flush();
  }

  /** A run that ended before the chosen start still leaves its last values. */
  close(): void {
    this.start();
    this.recorder.stop();
  }

  /** The moment of the run so far that matters most. */
  view(failure?: Failure): View {
    const view = this.withTraces(viewOf(this.board, this.run(failure)));
    const asked = this.options.trace?.length ? this.askedFor(view.groups) : undefined;
    return asked?.rows.length ? { ...view, groups: [...view.groups, asked] } : view;
  }

  /** The whole run so far. */
  overview(failure?: Failure): View {
    return this.withTraces(overviewOf(this.board, this.run(failure)));
  }

  private get recorded(): Span {
    const { timeNs } = this.board;
    const [fromNs, toNs] = [this.options.fromNs ?? 0, this.options.toNs ?? timeNs];
    return { fromNs: Math.min(fromNs, timeNs), toNs: Math.min(toNs, timeNs) };
  }

  private run(failure?: Failure): Run {
    const { recorded, evidence, keyTimes = {} } = this;
    return { recorded, keyTimes, diagnostics: this.diagnostics.all, evidence, litFrame: this.litFrames.last, failure };
  }

  /** Leaves out the rows that are not recorded. */
  private withTraces(view: View): View {
    const { traces } = this;
    const groups = view.groups.map((group) => {
      const rows = group.rows.filter(({ paths }) => paths.every((path) => traces.has(path)));
      return { ...group, rows, isOpen: group.isOpen || traces.size <= ALL_IN_SIGHT };
    });
    return { ...view, groups: groups.filter(({ rows }) => rows.length > 0) };
  }

  private askedFor(groups: ViewGroup[]): ViewGroup {
    const shown = new Set(groups.flatMap(({ rows }) => rows.flatMap(({ paths }) => paths)));
    const others = [...this.traces.keys()].filter((path) => !shown.has(path)).slice(0, MOST_ASKED);
    return { title: 'Traced', isOpen: true, rows: others.map((path) => ({ paths: [path] })) };
  }

  private start(): void {
    if (this.keyTimes) return;
    this.keyTimes = watchKeyTimes(this.board);
    this.recorder.start();
  }
}
