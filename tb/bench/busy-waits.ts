import type { Board } from '../board/board.ts';
import { InputError } from '../input/input-error.ts';
import type { Host } from './hosts/host.ts';

/** Longer than any chip is busy, in its own clocks. */
const LONGEST_BUSY_CLOCKS = 3000;
/** How long a chip with no clock is polled. */
const LAST_HOPE_NS = 10e6;
const BF = 0x80;

const longestBusyNs = ({ oscillatorHz }: Board) => Math.ceil((LONGEST_BUSY_CLOCKS * 1e9) / oscillatorHz);

/** Lets the chip's busy time pass, with no bus traffic. */
export function letBusyPass(board: Board): void {
  const busy = board.reader('busy');
  if (!busy() || board.oscillatorHz === 0) return;
  const unwatch = board.simulator.watch(['busy'], () => {});
  board.advanceTo(board.timeNs + longestBusyNs(board), () => !busy());
  unwatch();
}

/** A real host would hang here. */
export class EndlessPoll extends InputError {
  constructor() {
    super('BF never clears: the chip has no supply, or the bus is out of step with it');
  }
}

/** Reads the status until BF is clear. False if it never will be. */
export function pollBusy(board: Board, host: Host): boolean {
  const deadlineNs = board.timeNs + (board.oscillatorHz > 0 ? longestBusyNs(board) : LAST_HOPE_NS);
  for (;;) {
    const isLate = board.timeNs > deadlineNs;
    if (!(host.read(false) & BF)) return true;
    if (isLate) return false;
  }
}
