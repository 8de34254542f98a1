/** The ATmega328P's I/O pads, which its ports share with its peripherals (datasheet, "Alternate Port Functions"). */
import { AVRIOPort, type CPU, portBConfig, portCConfig, portDConfig } from 'avr8js';
import type { Harness, UnoOutputs } from './harness.ts';
import { UNO_PORTS } from './uno-pins.ts';

export const CPU_HZ = 16e6;
export const CYCLE_NS = 1e9 / CPU_HZ;

/** A run of edges. Each value yielded is the number of CPU cycles until it goes on. */
export type Waveform<Result = void> = Generator<number, Result>;

const PORTS = [
  { ...UNO_PORTS.b, config: portBConfig },
  { ...UNO_PORTS.c, config: portCConfig },
  { ...UNO_PORTS.d, config: portDConfig },
];

export class Pads {
  private readonly ports: UnoOutputs = { driven: 0, high: 0 };
  /** The pads whose level a peripheral has taken over, and those whose direction it has too. */
  private readonly taken = { levels: 0, directions: 0 };
  private readonly peripherals: UnoOutputs = { driven: 0, high: 0 };
  private readonly runs = new Set<{ waveform: Waveform; due: number }>();
  /** While a waveform takes a step, the cycle at which that was due. The CPU may be part of an instruction ahead. */
  private dueCycle?: number;

  constructor(
    private readonly cpu: CPU,
    private readonly harness: Harness,
  ) {
    for (const { first, width, config } of PORTS) {
      const port = new AVRIOPort(cpu, config);
      const mask = ((1 << width) - 1) << first;
      let inputs = 0;
      const setInputs = (levels: number) => {
        for (let bit = 0; bit < width; bit++) {
          if (((levels ^ inputs) >> (first + bit)) & 1) port.setPin(bit, Boolean((levels >> (first + bit)) & 1));
        }
        inputs = levels;
      };
      port.addListener((value) => {
        this.playDueEdges();
        this.ports.driven = merge(this.ports.driven, cpu.data[config.DDR] << first, mask);
        this.ports.high = merge(this.ports.high, value << first, mask);
        setInputs(merge(inputs, this.ports.high, ~this.ports.driven));
        this.update();
      });
      cpu.readHooks[config.PIN] = () => {
        this.playDueEdges();
        setInputs(harness.sense(this.timeNs, this.outputs));
        return cpu.data[config.PIN];
      };
    }
    this.update();
  }

  /** A peripheral sets the level of a pad. The port still decides whether it is an output. */
  setLevel(pin: number, high: boolean): void {
    this.taken.levels |= 1 << pin;
    this.peripherals.high = merge(this.peripherals.high, high ? -1 : 0, 1 << pin);
    this.update();
  }

  /** A peripheral pulls a pad low or lets it go, whatever the port says. */
  setOpenDrain(pin: number, high: boolean): void {
    this.taken.directions |= 1 << pin;
    this.peripherals.driven = merge(this.peripherals.driven, high ? 0 : -1, 1 << pin);
    this.setLevel(pin, high);
  }

  handBack(pin: number): void {
    this.taken.levels &= ~(1 << pin);
    this.taken.directions &= ~(1 << pin);
    this.update();
  }

  read(pin: number): boolean {
    return Boolean((this.harness.sense(this.timeNs, this.outputs) >> pin) & 1);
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

  private get timeNs(): number {
    return Math.floor((this.dueCycle ?? this.cpu.cycles) * CYCLE_NS);
  }

  private get outputs(): UnoOutputs {
    return {
      driven: merge(this.ports.driven, this.peripherals.driven, this.taken.directions),
      high: merge(this.ports.high, this.peripherals.high, this.taken.levels),
    };
  }

  private update(): void {
    this.harness.drive(this.timeNs, this.outputs);
  }
}

/** `word`, with the bits under `mask` taken from `other`. */
function merge(word: number, other: number, mask: number): number {
  return (word & ~mask) | (other & mask);
}
