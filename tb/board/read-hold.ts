import type { BoardState } from './board-state.ts';
import type { ChipProfile } from './chips/profile.ts';
import { isStrobing, parallelTimingOf } from './parallel-cycle.ts';
import { type BusName, DATA, DATA_RELEASED, PIN } from './pins.ts';

/** How long read data outlasts the edge that ends its turn; 0 where the sheet gives no time. */
export function readHoldNs(profile: ChipProfile, bus: BusName): number {
  if (bus === 'i2c') return 0;
  if (bus === 'spi') return profile.timing.serial.readHold?.ns ?? 0;
  return parallelTimingOf(profile, bus).readHold.ns;
}

/** The netlist has no delays, so this keeps read data on the wires for the sheet's hold time after its edge. */
export class ReadHold {
  /** Only a change of one of these pins can end a bit's turn. */
  readonly edges: number;
  private readonly holdNs: number;
  private untilNs = -1;

  constructor(private readonly board: BoardState & { at(timeNs: number, ring: () => void): void }) {
    const { bus, profile } = board;
    this.holdNs = readHoldNs(profile, bus);
    this.edges = this.holdNs === 0 ? 0 : bus === 'spi' ? PIN.sclk : PIN.cs | PIN.e | PIN.rw;
  }

  /** To be called before the chip sees the change. */
  changing(before: number, after: number): void {
    const { board } = this;
    const { bus, simulator } = board;
    // The chips answer at once, so the next strobe's data takes over.
    if (this.untilNs >= board.timeNs && bus !== 'spi' && isStrobing(bus, after)) this.end();
    const ends =
      bus === 'spi' ? before & PIN.sclk : before & DATA_RELEASED && isStrobing(bus, before) && !isStrobing(bus, after);
    const held = ends ? board.chipDrives & (DATA | PIN.sdo) : 0;
    if (held === 0) return;
    const untilNs = board.timeNs + this.holdNs;
    this.untilNs = untilNs;
    simulator.set({ held, held_levels: board.chipLevels & held });
    board.at(untilNs, () => untilNs === this.untilNs && this.end());
  }

  end(): void {
    this.board.simulator.set({ held: 0, held_levels: 0 });
  }
}
