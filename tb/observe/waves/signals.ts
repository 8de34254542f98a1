/** A board's signals, under the names that the waveforms show. */
import { join } from '../../../sim/engine/layout.ts';
import type { Value } from '../../../sim/index.ts';
import type { Annotation } from '../../../sim/waves/probes.ts';
import type { Board } from '../../board/board.ts';
import { nearestTo } from '../../input/choose.ts';
import { InputError, quote } from '../../input/input-error.ts';
import type { Diagnostics } from '../diagnostics.ts';
import { type Annotator, annotatorsOf } from './annotators.ts';
import { boardProbes } from './board-probes.ts';

export interface LiveSignal {
  width: number;
  read(): bigint;
  /** Calls `listener` whenever the value may have changed, until the returned function is called. */
  watch(listener: () => void): () => void;
}

/** Nothing is followed until it is asked for. */
export class Signals {
  private readonly found = new Map<string, LiveSignal>();
  private readonly followed = new Set<Annotator>();
  private readonly listeners = new Set<(changed: Annotation) => void>();
  private allAnnotators?: Annotator[];

  constructor(
    private readonly board: Board,
    private readonly diagnostics: Diagnostics,
  ) {}

  /** The chip's own scope may be left out. */
  at(path: string): LiveSignal {
    const signal = this.found.get(path) ?? this.find(path);
    this.found.set(path, signal);
    return signal;
  }

  private get annotators(): Annotator[] {
    this.allAnnotators ??= annotatorsOf(this.board, this.diagnostics);
    return this.allAnnotators;
  }

  private find(path: string): LiveSignal {
    const { board } = this;
    const { top } = board.simulator.design;
    const inChip = `${board.module.chip}.`;
    const net =
      top.find(inChip + path) ?? top.find(path) ?? boardProbes(board).find((probe) => probe.path === path)?.value;
    if (net) return this.ofNet(net);
    for (const annotator of this.annotators) {
      const annotation = annotator.annotations.find((each) => each.path === path);
      if (annotation) return this.ofAnnotation(annotation, annotator);
    }
    const paths = [...boardProbes(board), ...this.annotators.flatMap(({ annotations }) => annotations)].map(
      (trace) => trace.path,
    );
    const spellings = paths.map((known) => (path.startsWith(inChip) ? known : known.replace(inChip, '')));
    const near =
      spellings.find((known) => known.toLowerCase().endsWith(`.${path.toLowerCase()}`)) ?? nearestTo(path, spellings);
    const scopes = new Set(paths.map((known) => known.split('.')[0]));
    const hint = near ? `did you mean ${near}?` : `paths start with ${[...scopes].join(', ')}`;
    throw new InputError(`there is no signal ${quote(path)}; ${hint}`);
  }

  private ofNet(net: Value): LiveSignal {
    const { simulator } = this.board;
    return {
      width: net.width,
      read: () => simulator.getBig(net),
      watch: (listener) => simulator.watch([net], listener),
    };
  }

  private ofAnnotation(annotation: Annotation, annotator: Annotator): LiveSignal {
    const { followed, listeners } = this;
    if (!followed.has(annotator)) {
      followed.add(annotator);
      annotator.follow((changed) => {
        for (const listener of listeners) listener(changed);
      });
    }
    const watch = (listener: () => void) => {
      const hear = (changed: Annotation) => changed === annotation && listener();
      listeners.add(hear);
      return () => listeners.delete(hear);
    };
    return { width: annotation.width, read: () => join([...annotation.words]), watch };
  }
}
