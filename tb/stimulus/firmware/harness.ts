/** The wires between an Uno and a module. The chip is run up to the moment only when a wire changes or is read. */
import type { Board } from '../../board/board.ts';
import { DATA, DATA_RELEASED, PIN } from '../../board/pins.ts';
import { restingLevels } from '../wiring.ts';
import type { UnoWiring } from './uno-pins.ts';

/** What the Uno does with its pins, as two words. A high level on an input is its pull-up. */
export interface UnoOutputs {
  driven: number;
  high: number;
}

const OPEN_DRAIN = PIN.scl | PIN.sda;

export class Harness {
  private readonly wires: { pin: number; uno: number }[];
  private word: number;

  constructor(
    private readonly board: Board,
    wiring: UnoWiring,
    /** The last instruction may run a little past the end of the run, but the chip's time does not. */
    private readonly endNs: number,
  ) {
    this.wires = Array.from(wiring, ([pin, number]) => ({ pin: PIN[pin], uno: 1 << number }));
    this.word = restingLevels(board.bus, wiring.has('cs') ? PIN.cs : 0);
    board.drive(this.word);
  }

  /** A wire that nothing drives or pulls up keeps its level. */
  drive(timeNs: number, { driven, high }: UnoOutputs): void {
    let word = this.word | DATA_RELEASED;
    for (const { pin, uno } of this.wires) {
      if (high & uno || (pin & OPEN_DRAIN && !(driven & uno))) word |= pin;
      else if (driven & uno) word &= ~pin;
      if (pin & DATA && driven & uno) word &= ~DATA_RELEASED;
    }
    if (word === this.word) return;
    this.word = word;
    this.catchUp(timeNs);
    this.board.drive(word);
  }

  /** The levels that the Uno's pins read: the module's where it drives them, else the Uno's own. */
  sense(timeNs: number, { high }: UnoOutputs): number {
    this.catchUp(timeNs);
    const { chipDrives, chipLevels, levels } = this.board;
    let sensed = high;
    for (const { pin, uno } of this.wires) {
      if (!(pin & (OPEN_DRAIN | chipDrives))) continue;
      sensed = (pin & OPEN_DRAIN ? levels : chipLevels) & pin ? sensed | uno : sensed & ~uno;
    }
    return sensed;
  }

  catchUp(timeNs: number): void {
    if (timeNs > this.board.timeNs) this.board.advanceTo(Math.min(timeNs, this.endNs));
  }
}
