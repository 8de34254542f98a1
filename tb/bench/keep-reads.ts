import { LIMITS } from '../input/limits.ts';
import type { HostCalls } from './host-calls.ts';

/** Lists in the result what a host other than the bench's own reads from the chip. */
export function keepReads({ board, reads }: HostCalls): void {
  board.onTransfer(({ byte, isRead }) => {
    if (isRead && reads.length < LIMITS.reads) reads.push(byte);
  });
}
