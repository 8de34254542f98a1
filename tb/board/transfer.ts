import type { BoardState } from './board-state.ts';

/** A byte that has crossed the bus. */
export interface Transfer {
  timeNs: number;
  byte: number;
  isData: boolean;
  isRead: boolean;
  /** The decoder's name for it, such as `CLEAR_DISPLAY`; `NONE` if it was dropped. */
  op: string;
  wasBusy: boolean;
}

export function lastTransferOf(board: BoardState): Transfer {
  const tap = board.reader('transfer')();
  return {
    timeNs: board.timeNs,
    byte: tap & 0xff,
    isData: (tap & 0x100) !== 0,
    isRead: (tap & 0x200) !== 0,
    wasBusy: (tap & 0x400) !== 0,
    op: board.profile.ops.names[tap >> 11],
  };
}
