import type { Board } from '../../board/board.ts';
import { PIN } from '../../board/pins.ts';

export interface HostOptions {
  /** Strobes or serial clocks a second. Default: the fastest that the datasheet allows. */
  clockHz?: number;
  /** Nanoseconds to add to each pause between two changes of the pins. */
  jitter?: () => number;
}

/** A microcontroller's side of a bus. It moves real pins, and keeps to the datasheet unless it is clocked too fast. */
export abstract class Host {
  constructor(
    protected readonly board: Board,
    protected readonly options: HostOptions,
  ) {}

  abstract write(isData: boolean, byte: number): void;
  abstract read(isData: boolean): number;

  pulseReset(lowNs: number, recoveryNs: number): void {
    this.step(PIN.res, 0, lowNs);
    this.step(PIN.res, PIN.res, recoveryNs);
  }

  /** The clock period in use, given the shortest that is allowed. */
  protected period(shortestNs: number): number {
    const { clockHz } = this.options;
    return clockHz ? Math.round(1e9 / clockHz) : shortestNs;
  }

  /** Sets the pins under `mask`, and holds them for a time. */
  protected step(mask: number, levels: number, holdNs: number): void {
    const { board, options } = this;
    board.drive((board.hostPins & ~mask) | levels);
    board.advanceTo(board.timeNs + Math.max(holdNs, 1) + (options.jitter ? options.jitter() : 0));
  }
}
