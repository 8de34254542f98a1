import type { Board } from '../../board/board.ts';
import { maskOf, PIN, type Supply } from '../../board/pins.ts';

/** Some tens of megabytes. A longer run is not kept. */
const MOST_CHANGES = 1_000_000;
const STEP_CHANGES = 64;

/** What a host did to its pins in one run, and what the wires then showed. It plays far faster than the host runs. */
export class Tape {
  private readonly timesNs: number[] = [];
  private readonly pins: number[] = [];
  private readonly answers: number[] = [];
  private readonly switches = new Map<number, [Supply, boolean]>();
  private readonly startNs: number;
  private lengthNs = 0;

  /** Records the board from now on. */
  constructor(private readonly source: Board) {
    this.startNs = source.timeNs;
    const own = source.backpack === undefined ? -1 : maskOf('i2c') | PIN.res;
    source.onPins((before, after) => {
      // A backpack's own pins are its answer to the host's last change.
      if ((before ^ after) & own) this.add();
      else if (this.pins.length > 0) this.answers[this.pins.length - 1] = source.levels;
    });
    source.onSupply((supply, on) => {
      this.switches.set(this.pins.length, [supply, on]);
      this.add();
    });
  }

  /** Ends the recording. False if it was too long to keep. */
  close(): boolean {
    this.lengthNs = this.source.timeNs - this.startNs;
    return this.pins.length < MOST_CHANGES;
  }

  /** Plays it. If `listens`, it stops and returns false at an answer that the recorded host did not get. */
  *steps(board: Board, listens: boolean): Generator<void, boolean> {
    const startNs = board.timeNs;
    for (let at = 0; at < this.pins.length; at++) {
      board.advanceTo(startNs + this.timesNs[at]);
      const switched = this.switches.get(at);
      if (switched) board.setSupply(...switched);
      board.drive(this.pins[at]);
      if (listens && board.levels !== this.answers[at]) return false;
      if (at % STEP_CHANGES === STEP_CHANGES - 1) yield;
    }
    board.advanceTo(startNs + this.lengthNs);
    return true;
  }

  private add(): void {
    const { source } = this;
    if (this.pins.length >= MOST_CHANGES) return;
    this.timesNs.push(source.timeNs - this.startNs);
    this.pins.push(source.hostPins);
    this.answers.push(source.levels);
  }
}
