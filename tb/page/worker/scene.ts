import type { Font } from '../../../rtl/fonts/font.ts';
import type { ViewRow } from '../../../sim/waves/view.ts';
import type { Board } from '../../board/board.ts';
import { PATIENCE_CLOCKS } from '../../board/glass/glass.ts';
import { type Annotator, annotatorsOf } from '../../observe/waves/annotators.ts';
import { Player } from '../../stimulus/recording/player.ts';
import type { Excerpt } from '../../stimulus/recording/recording.ts';
import { keyOf } from '../protocol.ts';
import { Persistence } from './persistence.ts';
import { type Track, tracksOf } from './tracks.ts';

export interface Source {
  excerpt: Excerpt;
  font?: Font;
}

/** Holds two frames of any chip as drivers set it up. A slower scan is tried again, from further back. */
const LEAD_NS = 40e6;
const LEAD_GROWTH = 4;
/** Up to this far ahead, going on is quicker than starting from a checkpoint. */
const NEAR_NS = 200e6;

/** A board on its way through the run, with the glass and the traces of some rows kept current. */
export class Scene {
  readonly board: Board;
  readonly glass: Persistence;
  readonly tracks: Track[];
  /** Is told of each change of a trace that no net carries. */
  onAnnotation?: Parameters<Annotator['follow']>[0];

  private constructor(
    readonly source: Source,
    readonly player: Player,
    /** When it began to watch. */
    readonly sinceNs: number,
    rows: ViewRow[],
  ) {
    this.board = player.board;
    this.glass = new Persistence(this.board);
    const annotators = annotatorsOf(this.board, player.diagnostics);
    const paths = new Set(rows.flatMap((row) => row.paths));
    const wanted = annotators.filter(({ annotations }) => annotations.some(({ path }) => paths.has(path)));
    for (const { follow } of wanted) follow((changed) => this.onAnnotation?.(changed));
    this.tracks = tracksOf(
      this.board,
      wanted.flatMap(({ annotations }) => annotations),
      rows,
    );
  }

  /** At that time, having seen the last whole frame before it. */
  static *at(source: Source, timeNs: number, rows: ViewRow[]): Generator<undefined, Scene> {
    for (let leadNs = LEAD_NS; ; leadNs *= LEAD_GROWTH) {
      const player = new Player(source.excerpt, source.font, timeNs - leadNs);
      yield* player.stepsTo(timeNs - leadNs);
      const scene = new Scene(source, player, player.board.timeNs, rows);
      yield* player.stepsTo(timeNs);
      const isFromTheStart = scene.sinceNs > timeNs - leadNs;
      const isHopeless = !scene.glass.isScanning || (leadNs * scene.board.oscillatorHz) / 1e9 > PATIENCE_CLOCKS;
      if (scene.glass.hasFrame || isFromTheStart || isHopeless) return scene;
    }
  }

  leadsTo(timeNs: number, rows: ViewRow[]): boolean {
    const aheadNs = timeNs - this.board.timeNs;
    const isAlike = rows.length === this.tracks.length && rows.every((row, at) => keyOf(row) === this.tracks[at].key);
    return aheadNs >= 0 && aheadNs < NEAR_NS && isAlike;
  }
}
