/** The I/O pads, which the ports share with the peripherals (datasheet, "Alternate Port Functions"). */
import type { Cpu } from './cpu.ts';
import type { Harness } from './harness.ts';
import { type Mcu, type Pad, PORT_LETTERS, pinRegisterOf } from './mcus/mcu.ts';
import { bitOfPad, hasBit, merge, Outputs, setBit } from './pad-bits.ts';
import type { Clock } from './peripherals/clock.ts';
import { wantedBits } from './wanted-bits.ts';

/** A run of edges. Each value yielded is the number of CPU cycles until it goes on. */
export type Waveform<Result = void> = Generator<number, Result>;

export class Pads {
  private readonly ports = new Outputs();
  private readonly peripherals = new Outputs();
  /** The pads whose direction, and those whose level, a peripheral has taken over. */
  private readonly taken = new Outputs();
  private readonly outputs = new Outputs();
  /** What each port sensed last. */
  private readonly levels = new Uint8Array(PORT_LETTERS.length);
  private readonly watchers = Array.from(PORT_LETTERS, () => [] as { bit: number; tell(high: boolean): void }[]);
  private readonly runs = new Set<{ waveform: Waveform; due: number }>();
  /** While a waveform takes a step, the cycle at which that was due. The CPU may be part of an instruction ahead. */
  private dueCycle?: number;

  constructor(
    private readonly cpu: Cpu,
    mcu: Mcu,
    private readonly clock: Clock,
    private readonly harness: Harness,
  ) {
    for (const letter of mcu.ports) this.attachPort(PORT_LETTERS.indexOf(letter), pinRegisterOf(letter));
  }

  /** A peripheral sets the level of a pad. The port still decides whether it is an output. */
  setLevel(pad: Pad, high: boolean): void {
    setBit(this.taken.high, pad, true);
    setBit(this.peripherals.high, pad, high);
    this.update(pad >> 3);
  }

  /** A peripheral pulls a pad low or lets it go, whatever the port says. */
  setOpenDrain(pad: Pad, high: boolean): void {
    setBit(this.taken.driven, pad, true);
    setBit(this.peripherals.driven, pad, !high);
    this.setLevel(pad, high);
  }

  handBack(pad: Pad): void {
    setBit(this.taken.high, pad, false);
    setBit(this.taken.driven, pad, false);
    this.update(pad >> 3);
  }

  read(pad: Pad): boolean {
    this.harness.catchUp(this.timeNs);
    this.sense(pad >> 3);
    return this.isHigh(pad);
  }

  isHigh(pad: Pad): boolean {
    return hasBit(this.levels, pad);
  }

  /** Undefined for a pad that nothing drives or pulls. */
  voltsAt(pad: Pad): number | undefined {
    return this.harness.voltsAt(this.timeNs, this.outputs, pad);
  }

  noteOpenAnalog(pad: Pad): void {
    this.harness.hostBoard.noteOpen(pad, { isAnalog: true, timeNs: this.timeNs });
  }

  /** Tells of each change of a pad's level, whoever makes it. */
  watch(pad: Pad, tell: (high: boolean) => void): void {
    this.watchers[pad >> 3].push({ bit: bitOfPad(pad), tell });
  }

  /** Takes up what `--input` holds by now. */
  followInputs(): void {
    if (this.harness.holdInputs(this.timeNs)) for (const port of this.levels.keys()) this.sense(port);
  }

  /** Starts a waveform now. Its edges keep their exact cycles, though the CPU only stops between instructions. */
  play(waveform: Waveform): void {
    const run = { waveform, due: this.cpu.cycles };
    const resume = () => {
      this.playDueEdges();
      if (this.runs.has(run)) this.cpu.addClockEvent(resume, run.due - this.cpu.cycles);
    };
    this.runs.add(run);
    resume();
  }

  /** An edge may fall due within the instruction that touches a port. */
  private playDueEdges(): void {
    for (const run of this.runs) {
      while (run.due <= this.cpu.cycles && this.runs.has(run)) {
        this.dueCycle = run.due;
        const step = run.waveform.next();
        if (step.done) this.runs.delete(run);
        else run.due += step.value;
      }
    }
    this.dueCycle = undefined;
  }

  private attachPort(port: number, PIN: number): void {
    const { cpu, ports, harness } = this;
    const [DDR, PORT] = [PIN + 1, PIN + 2];
    const write = (register: number, value: number) => {
      cpu.data[register] = value;
      ports.driven[port] = cpu.data[DDR];
      ports.high[port] = cpu.data[PORT];
      this.update(port);
      return true;
    };
    cpu.writeHooks[DDR] = (value) => write(DDR, value);
    cpu.writeHooks[PORT] = (value) => write(PORT, value);
    cpu.writeHooks[PIN] = (value, _old, _address, mask) => write(PORT, cpu.data[PORT] ^ (value & mask));
    cpu.readHooks[PIN] = () => {
      this.playDueEdges();
      harness.catchUp(this.timeNs);
      harness.noteOpenPads(this.timeNs, this.outputs, port, wantedBits(cpu));
      return this.sense(port);
    };
    harness.drive(this.timeNs, this.outputs, port);
    this.sense(port);
  }

  private get timeNs(): number {
    return Math.floor(this.clock.timeNsAt(this.dueCycle ?? this.cpu.cycles));
  }

  private update(port: number): void {
    const { outputs, ports, peripherals, taken } = this;
    const driven = merge(ports.driven[port], peripherals.driven[port], taken.driven[port]);
    const high = merge(ports.high[port], peripherals.high[port], taken.high[port] & (driven | taken.driven[port]));
    if (driven === outputs.driven[port] && high === outputs.high[port]) return;
    outputs.driven[port] = driven;
    outputs.high[port] = high;
    this.harness.drive(this.timeNs, outputs, port);
    this.sense(port);
  }

  private sense(port: number): number {
    const levels = this.harness.sense(this.outputs, port);
    const changed = levels ^ this.levels[port];
    this.levels[port] = levels;
    if (changed) for (const { bit, tell } of this.watchers[port]) if (changed & bit) tell((levels & bit) !== 0);
    return levels;
  }
}
