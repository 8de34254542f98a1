/** Finds a row of the scan that is worth showing, and the frame around it. */
import { join } from '../../../sim/engine/layout.ts';
import type { Board } from '../../board/board.ts';
import type { Phases } from '../../board/chips/traces.ts';

/** A row of the scan with a lit dot. */
export interface LitRow {
  fromNs: number;
  toNs: number;
  dclkNs: number;
  /** The phases that come before the drive. */
  lead: Phases;
  /** The lowest COM pin of the row before it, of itself and of the row after it. */
  coms: number[];
  /** A SEG pin that is lit in it, and if possible dark beside it, so that it shows edges. */
  seg: number;
}

/** A whole frame with a lit row. */
export interface LitFrame {
  row: LitRow;
  text: string[];
  /** The frame before it had the same text, so the traces of the text are true of this one too. */
  isRepeat: boolean;
}

interface Scanned {
  fromNs: number;
  com: number;
  seg: bigint;
}

/** Tells of the next lit row that has a row on each side, unless the returned function is called first. */
export function lookForLitRow(board: Board, tell: (row: LitRow) => void): () => void {
  const rows: Scanned[] = [];
  let lastCom = 0;
  const unwatch = board.simulator.watch(['com', 'seg'], (words) => {
    const com = words[0];
    if (com === 0) rows.length = 0;
    else if (com !== lastCom) rows.push({ fromNs: board.timeNs, com: 31 - Math.clz32(com & -com), seg: 0n });
    lastCom = com;
    const present = rows.at(-1);
    if (present && words.some((word, at) => at > 0 && word !== 0)) present.seg = join([...words.subarray(1)]);
    if (rows.length < 4) return;
    const [before, row, after] = rows;
    rows.shift();
    if (!row.seg) return;
    unwatch();
    tell(litRowOf(board, before, row, after));
  });
  return unwatch;
}

function litRowOf(board: Board, before: Scanned, row: Scanned, after: Scanned): LitRow {
  const { traces } = board.profile;
  const read = (path: string) => board.simulator.reader(`${board.module.chip}.${path}`)();
  const pins = row.seg & ~before.seg & ~after.seg || row.seg & ~(before.seg & after.seg) || row.seg;
  return {
    fromNs: row.fromNs,
    toNs: after.fromNs,
    dclkNs: (traces.clocksPerDclk(read) * 1e9) / board.oscillatorHz,
    lead: traces.phasesBeforeDrive(read),
    coms: [before.com, row.com, after.com],
    seg: (pins & -pins).toString(2).length - 1,
  };
}

/** After a byte, the picture settles within so many frames. */
const SETTLING_FRAMES = 2;

/** Keeps a frame of the last lit picture. It looks at a few rows of the scan, and only while that may be changing. */
export class LitFrames {
  last?: LitFrame;
  private text?: string[];
  private row?: LitRow;
  private framesLeft = SETTLING_FRAMES;
  private stopLooking?: () => void;

  constructor(private readonly board: Board) {
    board.onTransfer(() => {
      this.framesLeft = SETTLING_FRAMES;
    });
  }

  /** `isWanted`: this moment is being recorded. */
  frameEnded(text: string[], isWanted: boolean): void {
    const { row } = this;
    const isRepeat = text.every((line, at) => line === this.text?.[at]);
    if (row && isWanted) this.last = { row, text, isRepeat };
    if (!isRepeat) this.framesLeft = SETTLING_FRAMES;
    this.stopLooking?.();
    [this.text, this.row, this.stopLooking] = [text, undefined, undefined];
    if (!isWanted || this.framesLeft === 0) return;
    this.framesLeft--;
    this.stopLooking = lookForLitRow(this.board, (row) => {
      this.row = row;
    });
  }
}
