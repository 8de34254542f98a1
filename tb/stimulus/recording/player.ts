import type { Font } from '../../../rtl/fonts/font.ts';
import type { Snapshot } from '../../../sim/index.ts';
import { withDelta } from '../../../sim/snapshot-delta.ts';
import { Board } from '../../board/board.ts';
import { moduleNamed } from '../../board/chips/modules.ts';
import { announceHostReset } from '../../board/host-reset.ts';
import { SUPPLIES } from '../../board/pins.ts';
import { DIAGNOSTIC_CODES, Diagnostics } from '../../observe/diagnostics.ts';
import { DETAIL, EVENT, EventReader } from './events.ts';
import type { Reel } from './recording.ts';

/** A checkpoint lacks read data that is being held, and a diagnostic's pulse. Both are over within this. */
const SETTLING_NS = 1000;
/** A few milliseconds of work. */
const STEP_NS = 2e6;

/** A new board that goes through a recorded run again, from the last checkpoint before a chosen time. */
export class Player {
  readonly board: Board;
  /** It raises each code when the run did, without the messages. */
  readonly diagnostics: Diagnostics;
  private readonly base: Snapshot;
  private readonly reader: EventReader;

  constructor({ setup, events, checkpoints }: Reel, font: Font | undefined, beforeNs: number) {
    this.board = new Board({ ...setup, module: moduleNamed(setup.module), font, maxTimeNs: Number.POSITIVE_INFINITY });
    this.diagnostics = new Diagnostics(this.board);
    this.base = this.board.save();
    const checkpoint = checkpoints.findLast(({ timeNs }) => timeNs <= beforeNs - SETTLING_NS) ?? checkpoints[0];
    this.reader = new EventReader(events, checkpoint);
    this.perform();
  }

  /** Runs up to and including that time, unless it has passed. */
  *stepsTo(toNs: number): Generator<undefined> {
    const { board, reader } = this;
    while (board.timeNs <= toNs) {
      const stopNs = Math.min(toNs, board.timeNs + STEP_NS);
      while (reader.timeNs <= stopNs) {
        board.advanceTo(reader.timeNs);
        this.perform();
      }
      board.advanceTo(stopNs);
      if (stopNs === toNs) return;
      yield;
    }
  }

  private perform(): void {
    const { board, reader } = this;
    const detail = reader.event & DETAIL;
    switch (reader.event - detail) {
      case EVENT.pins:
        board.drive(board.hostPins ^ detail);
        break;
      case EVENT.supply:
        board.setSupply(SUPPLIES[detail >> 1], (detail & 1) === 1);
        break;
      case EVENT.diagnostic:
        this.diagnostics.raise(DIAGNOSTIC_CODES[detail], 'recorded', () => '');
        break;
      case EVENT.inputEnded:
        board.simulator.set({ input_ended: 1 });
        break;
      case EVENT.jump:
        board.restore(withDelta(this.base, reader.state));
        announceHostReset(board);
    }
    reader.next();
  }
}
