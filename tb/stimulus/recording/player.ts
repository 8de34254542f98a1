import type { Font } from '../../../rtl/fonts/font.ts';
import { withDelta } from '../../../sim/snapshot-delta.ts';
import { Board } from '../../board/board.ts';
import { detailOf, EVENT, kindOf } from '../../board/events.ts';
import { TapeReader } from '../../board/tape.ts';
import { DIAGNOSTIC_CODES, Diagnostics } from '../../observe/diagnostics.ts';
import type { Excerpt } from './recording.ts';

/** A checkpoint lacks read data that is being held, and a diagnostic's pulse. Both are over within this. */
const SETTLING_NS = 1000;
/** A few milliseconds of work. */
const STEP_NS = 2e6;

/** A new board that goes through a recorded run again, from the last checkpoint before a chosen time. */
export class Player {
  readonly board: Board;
  /** It raises each code when the run did, without the messages. */
  readonly diagnostics: Diagnostics;
  private readonly reader: TapeReader;

  constructor(
    { setup, events, checkpoints, firstRaisedNs, restartNs }: Excerpt,
    font: Font | undefined,
    beforeNs: number,
  ) {
    this.board = new Board({ ...setup, font, maxTimeNs: Number.POSITIVE_INFINITY });
    this.diagnostics = new Diagnostics(this.board);
    for (const [code, timeNs] of firstRaisedNs) this.diagnostics.firstRaisedNs.set(code, timeNs);
    const checkpoint = checkpoints.findLast(({ timeNs }) => timeNs <= beforeNs - SETTLING_NS) ?? checkpoints[0];
    this.reader = new TapeReader(events, checkpoint);
    this.board.restore(withDelta(this.board.save(), this.reader.state));
    this.board.isWarm = restartNs !== undefined && restartNs <= checkpoint.timeNs;
  }

  /** Runs up to and including that time, unless it has passed. */
  *stepsTo(toNs: number): Generator<undefined> {
    const { board, reader } = this;
    while (board.timeNs <= toNs) {
      const stopNs = Math.min(toNs, board.timeNs + STEP_NS);
      while (reader.timeNs <= stopNs) {
        const event = reader.playOn(board);
        if (kindOf(event) === EVENT.mark)
          this.diagnostics.raise(DIAGNOSTIC_CODES[detailOf(event)], 'recorded', () => '');
      }
      board.advanceTo(stopNs);
      if (stopNs === toNs) return;
      yield;
    }
  }
}
