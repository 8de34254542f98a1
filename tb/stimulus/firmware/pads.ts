/** The I/O pads, which the ports share with the peripherals (datasheet, "Alternate Port Functions"). */
import { AVRIOPort, type AVRPortConfig, type CPU } from 'avr8js';
import { type Harness, Outputs } from './harness.ts';
import { type Mcu, type Pad, PORT_LETTERS } from './mcus/mcu.ts';
import type { Clock } from './peripherals/clock.ts';

/** A run of edges. Each value yielded is the number of CPU cycles until it goes on. */
export type Waveform<Result = void> = Generator<number, Result>;

export class Pads {
  private readonly ports = new Outputs();
  private readonly peripherals = new Outputs();
  /** The pads whose direction, and those whose level, a peripheral has taken over. */
  private readonly taken = new Outputs();
  private readonly outputs = new Outputs();
  private readonly runs = new Set<{ waveform: Waveform; due: number }>();
  /** While a waveform takes a step, the cycle at which that was due. The CPU may be part of an instruction ahead. */
  private dueCycle?: number;

  constructor(
    private readonly cpu: CPU,
    mcu: Mcu,
    private readonly clock: Clock,
    private readonly harness: Harness,
  ) {
    for (const [letter, config] of Object.entries(mcu.ports)) this.attachPort(PORT_LETTERS.indexOf(letter), config);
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
    return Boolean((this.harness.sense(this.timeNs, this.outputs, pad >> 3) >> (pad & 7)) & 1);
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

  /** avr8js serves one clock event an instruction, so an edge may be overdue when the program touches a port. */
  playDueEdges(): void {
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

  private attachPort(index: number, config: AVRPortConfig): void {
    const { cpu, ports } = this;
    const port = new AVRIOPort(cpu, config);
    let inputs = 0;
    const setInputs = (levels: number) => {
      for (let bit = 0; bit < 8; bit++)
        if (((levels ^ inputs) >> bit) & 1) port.setPin(bit, Boolean((levels >> bit) & 1));
      inputs = levels;
    };
    port.addListener((value) => {
      this.playDueEdges();
      ports.driven[index] = cpu.data[config.DDR];
      ports.high[index] = value;
      setInputs(merge(value, inputs, ports.driven[index]));
      this.update(index);
    });
    cpu.readHooks[config.PIN] = () => {
      this.playDueEdges();
      setInputs(this.harness.sense(this.timeNs, this.outputs, index));
      return cpu.data[config.PIN];
    };
    this.update(index);
  }

  private get timeNs(): number {
    return Math.floor(this.clock.timeNsAt(this.dueCycle ?? this.cpu.cycles));
  }

  private update(port: number): void {
    const { outputs, ports, peripherals, taken } = this;
    outputs.driven[port] = merge(ports.driven[port], peripherals.driven[port], taken.driven[port]);
    outputs.high[port] = merge(ports.high[port], peripherals.high[port], taken.high[port]);
    this.harness.drive(this.timeNs, outputs, port);
  }
}

function setBit(bytes: Uint8Array, pad: Pad, isSet: boolean): void {
  bytes[pad >> 3] = merge(bytes[pad >> 3], isSet ? 0xff : 0, 1 << (pad & 7));
}

/** `word`, with the bits under `mask` taken from `other`. */
function merge(word: number, other: number, mask: number): number {
  return (word & ~mask) | (other & mask);
}
