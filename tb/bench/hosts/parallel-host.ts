import type { Board } from '../../board/board.ts';
import type { StrobeTiming } from '../../board/chips/timing.ts';
import { DATA, DATA_RELEASED, is8080, maskOf, PIN } from '../../board/pins.ts';
import { Host, type HostOptions } from './host.ts';

/** The four parts of a cycle, in nanoseconds. */
interface Cycle {
  setup: number;
  pulse: number;
  hold: number;
  rest: number;
}

/** The 6800 and 8080 buses, at 4 or 8 bits. */
export class ParallelHost extends Host {
  private readonly is8080 = is8080(this.board.bus);
  private readonly dataPins = maskOf(this.board.bus) & DATA;
  private readonly cycles: { write: Cycle; read: Cycle };

  constructor(board: Board, options: HostOptions) {
    super(board, options);
    const timing = board.profile.timing.parallel(this.is8080 ? '8080' : '6800', this.dataPins === DATA ? 8 : 4);
    const lengthOf = ({ cycle, pulse, rest }: StrobeTiming) => Math.max(cycle.ns, pulse.ns + (rest?.ns ?? 0));
    // A read may need longer than the period that was asked for, but is cut short when the writes are.
    const period = this.period(timing.write.cycle.ns);
    const haste = Math.min(period / timing.write.cycle.ns, 1);
    const plan = (strobe: StrobeTiming): Cycle => {
      const length = Math.max(period, Math.round(lengthOf(strobe) * haste));
      const scaled = (ns: number) => Math.floor((ns * length) / lengthOf(strobe));
      const setup = scaled(timing.addressSetup.ns);
      const pulse = scaled(strobe.pulse.ns);
      const hold = scaled(Math.max(timing.addressHold.ns, timing.dataHold.ns));
      return { setup, pulse, hold, rest: length - setup - pulse - hold };
    };
    this.cycles = { write: plan(timing.write), read: plan(timing.read) };
  }

  write(isData: boolean, byte: number): void {
    this.writeStrobe(isData, byte);
    if (this.dataPins !== DATA) this.writeStrobe(isData, byte << 4);
  }

  read(isData: boolean): number {
    const first = this.readStrobe(isData);
    return this.dataPins === DATA ? first : first | (this.readStrobe(isData) >> 4);
  }

  /** One strobe, with as much of `levels` as the bus has pins for. */
  writeStrobe(isData: boolean, levels: number): void {
    const { setup, pulse, hold, rest } = this.cycles.write;
    const address = (isData ? PIN.rs : 0) | (this.is8080 ? PIN.rw : 0);
    const strobe = this.is8080 ? PIN.rw : PIN.e;
    this.step(PIN.cs | PIN.rs | PIN.rw | DATA | DATA_RELEASED, address | (levels & this.dataPins), setup);
    this.toggle(strobe, pulse);
    this.toggle(strobe, hold);
    this.step(PIN.cs, PIN.cs, rest);
  }

  private readStrobe(isData: boolean): number {
    const { setup, pulse, hold, rest } = this.cycles.read;
    this.step(PIN.cs | PIN.rs | PIN.rw | DATA | DATA_RELEASED, (isData ? PIN.rs : 0) | PIN.rw | DATA_RELEASED, setup);
    this.toggle(PIN.e, pulse);
    const levels = this.board.levels & this.dataPins;
    this.toggle(PIN.e, hold);
    this.step(PIN.cs, PIN.cs, rest);
    return levels;
  }

  private toggle(pin: number, holdNs: number): void {
    this.step(pin, ~this.board.hostPins & pin, holdNs);
  }
}
