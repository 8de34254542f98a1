import type { Board } from '../../board/board.ts';

const HINT =
  'The recording holds no start-up before its text, so it may begin after the host has set the display up; ' +
  'if so, give that start-up as a script with --after';

/** Returns a function that gives the hint, if the traffic so far looks like that of a display that is already on. */
export function watchForLateStart(board: Board): () => string | undefined {
  const beforeText = new Set<string>();
  let hasText = false;
  let isEverSwitched = false;
  board.onTransfer(({ op, isData, isRead }) => {
    hasText ||= isData && !isRead;
    isEverSwitched ||= op === 'DISPLAY_CONTROL';
    if (!hasText) beforeText.add(op);
  });
  const isSetUp = () => beforeText.has('DISPLAY_CONTROL') || (beforeText.has('FUNCTION_SET') && isEverSwitched);
  return () => (hasText && !isSetUp() ? HINT : undefined);
}
