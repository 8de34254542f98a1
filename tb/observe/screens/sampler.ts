import type { Snapshot } from '../../../sim/index.ts';
import type { Board } from '../../board/board.ts';
import type { Frame } from '../../board/glass/frame.ts';
import { stillFrameOf } from '../../board/glass/settled-picture.ts';

/** About one frame. A picture that stands this long is never missed. */
const SAMPLE_NS = 10e6;

/** A picture on the glass, with blinking and fading left out. */
export interface Sample {
  frame: Frame;
  /** Equal for equal pictures. */
  dots: string;
  /** When the host completed it. */
  timeNs: number;
  /** The same, counted from the host's first byte, which lines up two runs of one input. */
  sinceStartNs: number;
  state: Snapshot;
}

/** Is given each new picture, and the time at which the host began to change the one before. */
export type SampleListener = (sample: Sample, leftNs: number) => void;

/** Only the host changes the picture, so this looks a moment after the host has acted, and rests while the host does. */
export class Sampler {
  private dots?: string;
  private startNs?: number;
  /** The host's first and last acts since the last look. */
  private acts?: { firstNs: number; lastNs: number };

  constructor(
    private readonly board: Board,
    private readonly listener: SampleListener,
  ) {
    board.onTransfer(({ op }) => {
      this.startNs ??= board.timeNs;
      if (op !== 'READ_STATUS') this.stir();
    });
    board.onReset(() => this.stir());
    board.onSupply(() => this.stir());
    board.onHostReset(() => this.restart());
    this.stir();
  }

  /** Takes the board as it is now, even if it has gone back in time, for the start of a run. */
  restart(): void {
    this.acts = this.dots = this.startNs = undefined;
    this.stir();
  }

  /** Looks now, if the host has acted since the last look. */
  look(): void {
    const { board, acts } = this;
    if (!acts) return;
    this.acts = undefined;
    const frame = stillFrameOf(board);
    const dots = frame.pixels.join('');
    if (dots === this.dots) return;
    this.dots = dots;
    const sinceStartNs = acts.lastNs - (this.startNs ?? acts.lastNs);
    this.listener({ frame, dots, timeNs: acts.lastNs, sinceStartNs, state: board.save() }, acts.firstNs);
  }

  private stir(): void {
    const { board } = this;
    if (this.acts) {
      this.acts.lastNs = board.timeNs;
      return;
    }
    const acts = { firstNs: board.timeNs, lastNs: board.timeNs };
    this.acts = acts;
    board.at(board.timeNs + SAMPLE_NS, () => this.acts === acts && this.look());
  }
}
