import type { Bench } from '../../bench/bench.ts';
import type { Transfer } from '../../board/board.ts';
import { formatTime } from '../../input/quantities.ts';
import { hex } from '../../observe/monitors/wording.ts';

/** Several times as long as any chip is busy after a byte. */
const PATIENCE_NS = 50e6;
const FEWEST_POLLS = 50;
const BF = 0x80;

/**
 * `endless-poll`: the input ends while the host still waits for BF. With R/W tied low, each poll is a write.
 * Returns the function to call at the end.
 */
export function watchForEndlessPoll({ board, diagnostics }: Bench, host: string, hasRw: boolean): () => void {
  let run: { first: Transfer; lastNs: number; count: number } | undefined;
  let hasText = false;
  board.onTransfer((transfer) => {
    const { isData, isRead, byte, timeNs } = transfer;
    hasText ||= isData;
    if (isData) run = undefined;
    else if (run?.first.isRead === isRead && (isRead || run.first.byte === byte)) {
      run.lastNs = timeNs;
      run.count++;
    } else run = { first: transfer, lastNs: timeNs, count: 1 };
  });
  return () => {
    if (!run || hasText || run.count < FEWEST_POLLS || board.timeNs - run.lastNs > PATIENCE_NS) return;
    const { first, lastNs, count } = run;
    if (lastNs - first.timeNs < PATIENCE_NS || (!first.isRead && (hasRw || !(first.byte & BF)))) return;
    const [what, cure] = first.isRead
      ? ['read the status', 'check the order of the data pins in --map, and that each read takes a whole byte']
      : [`wrote ${hex(first.byte)}`, 'that is how a poll of BF looks with R/W tied low, so give rw in --map'];
    const explain = () =>
      `${host} ${what} ${count} times in its last ${formatTime(lastNs - first.timeNs)}, and sent no text; ${cure}`;
    diagnostics.raise('endless-poll', 'host', explain, first);
  };
}
