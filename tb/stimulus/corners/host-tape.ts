import type { Board } from '../../board/board.ts';
import { detailOf, EVENT, kindOf, onEvent } from '../../board/events.ts';
import { Tape, TapeReader } from '../../board/tape.ts';

/** Some megabytes. A longer run is not kept. */
const MOST_EVENTS = 2_000_000;
const STEP_EVENTS = 128;

/**
 * Plays what a host did, far faster than it runs, and throws what it threw. If it `listens`, it returns false at an
 * answer that the host did not get.
 */
export type HostTape = (board: Board, listens: boolean) => Generator<void, boolean>;

const answerOf = (board: Board) => board.levels & board.connector.hostMask;

/** Records each of a host's events with the module's answer, until the returned call. Too long a run gives no tape. */
export function recordHost(source: Board): (error?: unknown) => HostTape | undefined {
  const tape = new Tape();
  const addAnswer = () => tape.add(source.timeNs, EVENT.mark + answerOf(source));
  let isOver = false;
  tape.addCheckpoint(source.timeNs);
  onEvent(source, (event) => {
    if (isOver || event === EVENT.inputEnded || tape.length >= MOST_EVENTS) return;
    tape.add(source.timeNs, event);
    addAnswer();
  });

  return (error) => {
    isOver = true;
    if (tape.length >= MOST_EVENTS) return undefined;
    addAnswer();
    const { bytes, checkpoints } = tape;
    return function* (board, listens) {
      const reader = new TapeReader(bytes, { ...checkpoints[0], timeNs: board.timeNs });
      for (let count = 1; Number.isFinite(reader.timeNs); count++) {
        const event = reader.playOn(board);
        if (listens && kindOf(event) === EVENT.mark && detailOf(event) !== answerOf(board)) return false;
        if (count % STEP_EVENTS === 0) yield;
      }
      if (error) throw error;
      return true;
    };
  };
}
