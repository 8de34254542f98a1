import type { Board } from '../../board/board.ts';
import { PIN } from '../../board/pins.ts';
import { type LitRow, lookForLitRow } from './lit-row.ts';

const STROBES = PIN.e | PIN.rw | PIN.scl | PIN.sclk;

/** The few facts of a run from which a view chooses its place and its zoom. */
export interface KeyTimes {
  /** The first row that shows a lit dot, and the periods of DCLK and of the frame at that time. */
  litRow?: LitRow;
  dclkNs?: number;
  frameNs?: number;
  firstTransferNs?: number;
  lastTransferNs?: number;
  /** The shortest time for which a strobe or a serial clock kept its level, and the shortest from byte to byte. */
  shortestStrobeNs?: number;
  shortestByteNs?: number;
}

/** Fills in the keyTimes as the run goes on from now. */
export function watchKeyTimes(board: Board): KeyTimes {
  const found: KeyTimes = {};
  watchBus(board, found);
  watchFrame(board, found);
  lookForLitRow(board, (row) => Object.assign(found, { litRow: row, dclkNs: row.dclkNs }));
  return found;
}

function watchBus(board: Board, found: KeyTimes): void {
  const movedNs = new Map<number, number>();
  board.onTransfer(({ timeNs }) => {
    const byteNs = timeNs - (found.lastTransferNs ?? timeNs);
    if (byteNs > 0) found.shortestByteNs = Math.min(byteNs, found.shortestByteNs ?? byteNs);
    found.firstTransferNs ??= timeNs;
    found.lastTransferNs = timeNs;
  });
  board.onPins((before, after) => {
    const moved = (before ^ after) & STROBES;
    if (!moved) return;
    const heldNs = board.timeNs - (movedNs.get(moved) ?? board.timeNs);
    if (heldNs > 0) found.shortestStrobeNs = Math.min(heldNs, found.shortestStrobeNs ?? heldNs);
    movedNs.set(moved, board.timeNs);
  });
}

/** Stops looking at the end of the first frame with a lit row. */
function watchFrame(board: Board, found: KeyTimes): void {
  let startNs: number | undefined;
  const unwatch = board.simulator.watch(['fr'], ([fr]) => {
    if (fr) return;
    if (startNs !== undefined) found.frameNs = board.timeNs - startNs;
    if (found.frameNs && found.litRow) unwatch();
    startNs = board.timeNs;
  });
}
