import { join } from '../../../sim/engine/layout.ts';
import type { Board } from '../../board/board.ts';
import { PIN } from '../../board/pins.ts';

const STROBES = PIN.e | PIN.rw | PIN.scl | PIN.sclk;
const ROWS_NOTED = 3;

/** A row of the scan, as it began. */
export interface ScannedRow {
  timeNs: number;
  /** Its lowest COM pin, and its SEG pins. */
  com: number;
  seg: bigint;
}

/** The few facts of a run from which a view chooses its place and its zoom. */
export interface KeyTimes {
  /** The first row with a lit dot, and those that followed it. */
  litRows?: ScannedRow[];
  /** The periods of DCLK and of the frame, at that time. */
  dclkNs?: number;
  frameNs?: number;
  firstTransferNs?: number;
  /** The shortest time for which a strobe or a serial clock kept its level. */
  shortestStrobeNs?: number;
}

/** Fills in the keyTimes as the run goes on from now. */
export function watchKeyTimes(board: Board): KeyTimes {
  const found: KeyTimes = {};
  watchBus(board, found);
  watchScan(board, found);
  return found;
}

function watchBus(board: Board, found: KeyTimes): void {
  const movedNs = new Map<number, number>();
  board.onTransfer(({ timeNs }) => {
    found.firstTransferNs ??= timeNs;
  });
  board.onPins((before, after) => {
    const moved = (before ^ after) & STROBES;
    if (!moved) return;
    const heldNs = board.timeNs - (movedNs.get(moved) ?? board.timeNs);
    if (heldNs > 0) found.shortestStrobeNs = Math.min(heldNs, found.shortestStrobeNs ?? heldNs);
    movedNs.set(moved, board.timeNs);
  });
}

/** Stops looking at the end of the frame in which it has seen its rows. */
function watchScan(board: Board, found: KeyTimes): void {
  const { simulator, profile, module } = board;
  const rows: ScannedRow[] = [];
  let [lastCom, wasFr] = [0, 0];
  let frameStartNs: number | undefined;
  found.litRows = rows;

  const unwatch = simulator.watch(['fr', 'com', 'seg'], ([fr, com, ...seg]) => {
    const { timeNs } = board;
    if (wasFr && !fr) {
      if (frameStartNs !== undefined) found.frameNs = timeNs - frameStartNs;
      if (found.frameNs && rows.length === ROWS_NOTED) unwatch();
      frameStartNs = timeNs;
    }
    wasFr = fr;
    if (com === 0 || com === lastCom || rows.length === ROWS_NOTED || !(rows.length > 0 || seg.some(Boolean))) return;
    lastCom = com;
    rows.push({ timeNs, com: 31 - Math.clz32(com & -com), seg: join(seg) });
    const clocks = profile.traces.clocksPerDclk((path) => simulator.reader(`${module.chip}.${path}`)());
    found.dclkNs ??= (clocks * 1e9) / board.oscillatorHz;
  });
}
