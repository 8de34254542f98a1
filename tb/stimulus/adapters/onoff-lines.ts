/** GPIO lines as Linux's sysfs keeps them: every `Gpio` of one number shares one line. */
import type { Bench } from '../../bench/bench.ts';
import { BUS_PINS, DATA, DATA_RELEASED, PIN, type PinName } from '../../board/pins.ts';
import { requiredPins, restingLevels } from '../../board/wiring.ts';
import { choose } from '../../input/choose.ts';
import { InputError } from '../../input/input-error.ts';
import { type AdapterOptions, onDriverTime } from './driver-time.ts';

export type Bit = 0 | 1;

/** The time assumed for each access to a line. */
const ACCESS_NS = 1000;
const OPEN_DRAIN = PIN.scl | PIN.sda;

export class Line {
  isExported = true;
  activeLow = false;
  edge = 'none';
  /** On the wire; undefined for an input. */
  level?: Bit;

  constructor(
    private readonly lines: SysfsLines,
    private readonly pin: number,
  ) {}

  drive(level: Bit | undefined): void {
    this.level = level;
    this.lines.drive(this.pin, level);
  }

  sense(): Bit {
    return this.level ?? this.lines.sense(this.pin);
  }

  /** The wire keeps its direction and its level (assumed; a kernel may make it an input). */
  unexport(): void {
    [this.isExported, this.activeLow, this.edge] = [false, false, 'none'];
  }
}

export class SysfsLines {
  private readonly pinOf = new Map<number, number>();
  private readonly lines = new Map<number, Line>();
  private readonly during: ReturnType<typeof onDriverTime>;
  private outputs = 0;

  constructor(
    private readonly bench: Bench,
    wiring: Partial<Record<PinName, number>>,
    options: AdapterOptions,
  ) {
    const { board } = bench;
    const pins = BUS_PINS[board.connector.bus];
    this.during = onDriverTime(bench, options);
    for (const [pin, gpio] of Object.entries(wiring)) {
      const mask = PIN[choose('pin', pin, pins)];
      if (typeof gpio !== 'number' || gpio < 0) continue;
      const other = pins.find((name) => PIN[name] === this.pinOf.get(gpio));
      if (other) throw new InputError(`GPIO ${gpio} cannot drive both ${other} and ${pin}`);
      this.pinOf.set(gpio, mask);
    }
    // An adapter for the reset pin alone leaves the bus to another.
    if (requiredPins(board.connector.bus).some((pin) => pin in wiring)) {
      board.drive(restingLevels(board.connector.bus, 'cs' in wiring ? PIN.cs : 0));
    }
  }

  export(gpio: number): Line {
    const line = this.lines.get(gpio) ?? new Line(this, this.pinOf.get(gpio) ?? 0);
    this.lines.set(gpio, line);
    line.isExported = true;
    return line;
  }

  /** An input keeps its level, unless it is pulled up. */
  drive(pin: number, level: Bit | undefined): void {
    const { bench } = this;
    this.during(() => {
      this.outputs = level === undefined ? this.outputs & ~pin : this.outputs | pin;
      let word = bench.board.hostPins;
      if (level === 0) word &= ~pin;
      else word |= level ? pin : pin & OPEN_DRAIN;
      if (pin & DATA) word = this.outputs & DATA ? word & ~DATA_RELEASED : word | DATA_RELEASED;
      bench.board.drive(word);
      bench.wait(ACCESS_NS);
    });
  }

  sense(pin: number): Bit {
    const { board } = this.bench;
    return this.during(() => {
      this.bench.wait(ACCESS_NS);
      return (board.chipDrives & pin ? board.chipLevels : board.levels) & pin ? 1 : 0;
    });
  }
}
