import type { ChipName } from '../../../rtl/index.ts';
import type { BusName } from '../../board/pins.ts';
import { InputError } from '../../input/input-error.ts';
import { CASCADE, PINOUTS, type Pinout, type Widths } from './pinout.ts';

/** A port of the user's top module. */
export interface DeclaredPort {
  name: string;
  direction: string;
  /** Absent if only the simulator can work it out. */
  width?: number;
  /** It may be left open. */
  hasDefault?: boolean;
}

const oneBitEach = (names: string[]): Widths => Object.fromEntries(names.map((name) => [name, 1]));
const CASCADE_PORTS = ['ms', ...Object.entries(CASCADE).flat()];

/** Every port that a top module of this chip may have. */
export function portsOfChip(chip: ChipName): DeclaredPort[] {
  const { inputs, outputs, cascades } = PINOUTS[chip];
  const cascade = cascades ? CASCADE : {};
  const declare = (direction: string, widths: Widths) =>
    Object.entries(widths).map(([name, width]) => ({ name, direction, width }));
  return [
    ...declare('input', { clk: 1, sys_clk: 1, ...inputs, ...oneBitEach(Object.keys(cascade)) }),
    ...declare('output', { ...outputs, ...oneBitEach(Object.values(cascade)) }),
  ];
}

/** Which of a chip's pins a port has. */
export class Target {
  readonly pinout: Pinout;
  /** The outputs that a bench records, in their order. `slave_seg` is `seg` of a second copy of the port. */
  readonly recorded: Widths;

  constructor(
    readonly chip: ChipName,
    private readonly names: readonly string[],
  ) {
    this.pinout = PINOUTS[chip];
    const outputs = Object.entries(this.pinout.outputs).filter(([name]) => this.has(name));
    this.recorded = { ...Object.fromEntries(outputs), ...(this.cascades && { slave_seg: this.pinout.outputs.seg }) };
  }

  /** Our own chip. */
  static whole(chip: ChipName): Target {
    const names = portsOfChip(chip).map(({ name }) => name);
    return new Target(chip, names.toSpliced(names.indexOf('sys_clk'), 1));
  }

  /** Refuses a top module that cannot be put on these buses. */
  static of(chip: ChipName, top: string, declared: DeclaredPort[], buses: readonly BusName[]): Target {
    const known = portsOfChip(chip);
    const names = declared.map(({ name }) => name);
    const target = new Target(chip, names);
    for (const name of ['clk', 'seg', 'com']) {
      if (!target.has(name)) throw new InputError(`${top} has no port ${name}, which every port of ${chip} needs`);
    }
    for (const port of declared) checkPort(chip, top, port, known);
    target.checkBuses(top, buses);
    return target;
  }

  has(name?: string): boolean {
    return name !== undefined && this.names.includes(name);
  }

  get cascades(): boolean {
    return this.pinout.cascades && CASCADE_PORTS.every((name) => this.has(name));
  }

  private checkBuses(top: string, buses: readonly BusName[]): void {
    const { pinout } = this;
    const hint = buses.length > 1 ? '; name the buses that it has with --bus' : '';
    for (const bus of buses) {
      const missing = pinout.needs(bus).filter((name) => !this.has(name));
      if (missing.length > 0) throw new InputError(`${top} has no port ${missing.join(' or ')} for ${bus}${hint}`);
    }
    for (const [strap, level] of Object.entries(pinout.selects(buses[0]))) {
      const other = buses.find((bus) => pinout.selects(bus)[strap] !== level);
      if (other && !this.has(strap))
        throw new InputError(`${top} has no port ${strap} to tell ${buses[0]} from ${other}${hint}`);
    }
  }
}

function checkPort(chip: ChipName, top: string, port: DeclaredPort, known: DeclaredPort[]): void {
  const { name, direction, width, hasDefault } = port;
  const wanted = known.find((other) => other.name === name);
  if (!wanted) {
    if (direction !== 'input' || hasDefault) return;
    const inputs = known.filter((other) => other.direction === 'input').map((other) => other.name);
    throw new InputError(
      `nothing can drive the input ${name} of ${top}; the inputs of ${chip} are ${inputs.join(', ')}`,
    );
  }
  if (direction !== wanted.direction)
    throw new InputError(`the port ${name} of ${top} is an ${direction}, but must be an ${wanted.direction}`);
  if (width !== undefined && width !== wanted.width)
    throw new InputError(`the port ${name} of ${top} has a width of ${width}, but must have ${wanted.width}`);
}
