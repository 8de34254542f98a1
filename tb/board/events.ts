/** All that is done to a board, as one stream. Another board that is given the same events at the same times does the same. */
import type { Board } from './board.ts';
import { restartHost } from './host-reset.ts';
import { SUPPLIES } from './pins.ts';

/** An event is one of these plus its detail. */
export const EVENT = {
  /** Detail: the host's pin word. */
  pins: 0,
  /** Detail: twice the place in `SUPPLIES`, and 1 for on. */
  supply: 1 << 20,
  hostRestart: 2 << 20,
  inputEnded: 3 << 20,
  /** Does nothing to a board. The detail is the business of whoever put it on a tape. */
  mark: 4 << 20,
  /** Does nothing to a board. On a tape, the state follows that the events so far lead to. */
  checkpoint: 5 << 20,
} as const;

export const detailOf = (event: number) => event % (1 << 20);
export const kindOf = (event: number) => event - detailOf(event);

export function onEvent(board: Board, listener: (event: number) => void): void {
  const { hostMask } = board.connector;
  board.onPins((before, after) => (before ^ after) & hostMask && listener(EVENT.pins + after));
  board.onSupply((supply, on) => listener(EVENT.supply + 2 * SUPPLIES.indexOf(supply) + Number(on)));
  board.onHostReset(() => listener(EVENT.hostRestart));
  board.onInputEnded(() => listener(EVENT.inputEnded));
}

export function applyEvent(board: Board, timeNs: number, event: number): void {
  const [kind, detail] = [kindOf(event), detailOf(event)];
  board.advanceTo(timeNs);
  if (kind === EVENT.pins) board.drive(detail);
  else if (kind === EVENT.supply) board.setSupply(SUPPLIES[detail >> 1], (detail & 1) === 1);
  else if (kind === EVENT.hostRestart) restartHost(board);
  else if (kind === EVENT.inputEnded) board.endInput();
}
