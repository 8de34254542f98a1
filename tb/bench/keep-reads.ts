import type { Board } from '../board/board.ts';
import { isReading, isStrobing } from '../board/parallel-cycle.ts';
import { bitOf, isFourBit, PIN } from '../board/pins.ts';
import { LIMITS } from '../input/limits.ts';
import type { HostCalls } from './host-calls.ts';

/** Lists in the result what a host other than the bench's own reads from the chip. */
export function keepReads({ board, reads }: HostCalls): void {
  const keep = (byte: number) => reads.length < LIMITS.reads && reads.push(byte);
  // A reset of the host may have left the chip half a byte out of step.
  if (board.isWarm && isFourBit(board.bus)) onReadPair(board, keep);
  else board.onTransfer(({ byte, isRead }) => isRead && keep(byte));
}

/** The bytes as the host joins them, from two read strobes in a row. */
function onReadPair(board: Board, listener: (byte: number) => void): void {
  let high: number | undefined;
  board.onPins((before, after) => {
    if (isStrobing(board.bus, before) || !isStrobing(board.bus, after)) return;
    const nibble = isReading(board.bus, after) ? (board.levels >> bitOf(PIN.d4)) & 0xf : undefined;
    if (high === undefined || nibble === undefined) high = nibble;
    else {
      listener((high << 4) | nibble);
      high = undefined;
    }
  });
}
