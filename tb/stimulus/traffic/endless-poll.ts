import type { Bench } from '../../bench/bench.ts';
import { formatTime } from '../../input/quantities.ts';

/** Several times as long as any chip is busy after a byte. */
const PATIENCE_NS = 50e6;
const FEWEST_POLLS = 50;
/** BF, and the bit that a host takes for it if it is a nibble out of step. The monitors explain those. */
const BUSY_BITS = 0x88;

/** `endless-poll`, for a host that waits on another data pin than D7. Returns the function to call at the end. */
export function watchForEndlessPoll({ board, diagnostics }: Bench, host: string): () => void {
  let wait: { timeNs: number; lastNs: number; polls: number } | undefined;
  let hasText = false;
  board.onTransfer(({ isData, isRead, byte, timeNs }) => {
    hasText ||= isData;
    const isPoll = isRead && !hasText && !(byte & BUSY_BITS);
    wait = isPoll ? { timeNs: wait?.timeNs ?? timeNs, lastNs: timeNs, polls: (wait?.polls ?? 0) + 1 } : undefined;
  });
  return () => {
    if (!wait || wait.polls < FEWEST_POLLS) return;
    const { timeNs, lastNs, polls } = wait;
    if (lastNs - timeNs < PATIENCE_NS || board.timeNs - lastNs > PATIENCE_NS) return;
    const fault = `${host} read the status ${polls} times in its last ${formatTime(lastNs - timeNs)} and sent no text`;
    const cure = 'it takes another bit for BF, so check the order of the data pins in --map';
    diagnostics.raise('endless-poll', 'other bit', () => `${fault}, though BF was clear; ${cure}`, { timeNs });
  };
}
