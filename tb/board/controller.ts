/** A host that is written in the HDL, as part of a board's netlist. */

import { widthOf } from '../../sim/hdl/shape.ts';
import { type Builder, constant, input, type Module, mux, type Signal, type Value } from '../../sim/index.ts';
import { choose } from '../input/choose.ts';
import { InputError, quote } from '../input/input-error.ts';
import { type BusName, bitOf, DATA, DATA_RELEASED, is8080, isFourBit, PIN, PIN_ALIASES, type PinName } from './pins.ts';
import { requiredPins } from './wiring.ts';

/** What a controller's port can be to the module. A two-way pin takes several ports. */
export type ControllerPin = Exclude<PinName, `d${number}`> | 'd' | 'd_oe' | 'd_in' | 'sda_in';

export interface ControllerOptions {
  /** A module of `oled-rtl/hdl`. */
  design: Module;
  /** The frequency of its `clk`. */
  clockHz: number;
  /** The port for each pin whose name differs from the pin's, such as `{ e: 'lcd_e' }`. */
  pins?: Partial<Record<ControllerPin, string>>;
  /** The first level of each of its other inputs. */
  inputs?: Record<string, number | bigint>;
}

/** The instance's name, with which the board's inputs and wires for it also start. */
export const CONTROLLER = 'controller';

const HEARD: ControllerPin[] = ['d_in', 'sda_in', 'sdo'];
const isData = (pin: string) => /^d\d$/.test(pin);

/** Which of a controller's ports are on which pins. It refuses a controller that does not fit the bus. */
export class ControllerWiring {
  /** The inputs that are on no pin. */
  readonly inputs: string[];
  private readonly ports = new Map<ControllerPin, string>();

  constructor(
    readonly options: ControllerOptions,
    private readonly bus: BusName,
    busPins: readonly PinName[],
  ) {
    const { design, pins = {}, inputs = {} } = options;
    if (!design?.ports) throw new InputError('controller.design must be a module that defineModule made');
    const known = busPins.flatMap((pin): string[] => {
      return pin === 'd7' ? ['d', 'd_oe', 'd_in'] : isData(pin) ? [] : pin === 'sda' ? [pin, 'sda_in'] : [pin];
    }) as ControllerPin[];
    for (const [pin, port] of Object.entries(pins)) this.connect(choose(`pin of ${bus}`, pin, known), port);
    const aliases = Object.entries(PIN_ALIASES);
    for (const pin of known.filter((pin) => !this.ports.has(pin))) {
      const names = [pin, ...aliases.filter(([, real]) => real === pin).map(([alias]) => alias)];
      const port = names.find((name) => name in design.ports && ![...this.ports.values()].includes(name));
      if (port) this.connect(pin, port);
    }

    const missing = requiredPins(bus)
      .map((pin) => (isData(pin) ? 'd' : pin) as ControllerPin)
      .find((pin) => !this.ports.has(pin));
    if (missing) {
      throw new InputError(
        `${design.name} has no output for the pin ${missing} of ${bus}; name one so, or give pins: { ${missing}: PORT }`,
      );
    }
    const wired = ['clk', ...this.ports.values()];
    this.inputs = Object.keys(design.ports).filter(
      (port) => design.ports[port].direction === 'input' && !wired.includes(port),
    );
    const open = this.inputs.find((port) => !(port in inputs));
    if (open)
      throw new InputError(`nothing drives ${design.name}.${open}; give it a pin in pins, or a level in inputs`);
  }

  /** The bits of the pin word that the controller decides. */
  get mask(): number {
    const pins = [...this.ports.keys()].filter((pin) => !HEARD.includes(pin) && pin !== 'd_oe');
    return pins.reduce((mask, pin) => mask | (pin === 'd' ? DATA | DATA_RELEASED : PIN[pin as PinName]), 0);
  }

  /** The board's inputs for it. */
  get boardPorts(): object {
    const own = this.inputs.map((name) => [
      `${CONTROLLER}_input_${name}`,
      input(this.options.design.ports[name].shape),
    ]);
    return { [`${CONTROLLER}_clk`]: input(1), ...Object.fromEntries(own) };
  }

  /**
   * Places the controller, and makes its pins into the word `controller_pins`. The bench carries that word to the chip,
   * so that the monitors see it, and so that a pin that changes with a strobe is sampled at its old value.
   */
  mount(m: Builder, io: Record<string, Signal>, wires: Value): void {
    const { ports, bus } = this;
    const levels = m.crossing(`${CONTROLLER}_hears`, wires, 'protocol', 'The bus protocol says when a pin is valid.');
    const connections: Record<string, Value> = { clk: io[`${CONTROLLER}_clk`] };
    for (const name of this.inputs) connections[name] = io[`${CONTROLLER}_input_${name}`];
    for (const [pin, port] of ports) {
      if (pin === 'd_in') connections[port] = levels.bits(7, 8 - this.widthAt(port));
      else if (HEARD.includes(pin)) connections[port] = levels.bit(bitOf(pin === 'sdo' ? PIN.sdo : PIN.sda));
    }
    const outputs: Record<string, Value> = m.instance(CONTROLLER, this.options.design, connections);
    const levelOf = (pin: ControllerPin): Value | undefined => outputs[ports.get(pin) ?? ''];

    const isReading = is8080(bus) ? levelOf('e')?.not() : levelOf('rw');
    const placed = [...ports.keys()].flatMap((pin) => {
      const level = levelOf(pin)?.extend(wires.width);
      if (!level || pin === 'd_oe') return [];
      return level.shl(pin === 'd' ? 8 - this.widthAt(ports.get(pin)) : bitOf(PIN[pin as PinName]));
    });
    const isReleased = levelOf('d_oe')?.not() ?? isReading ?? constant(0, 1);
    const word = constant(0, wires.width).or(...placed);
    m.wire(`${CONTROLLER}_pins`, mux(isReleased, word.and(2 ** wires.width - 1 - DATA).or(DATA_RELEASED), word));
  }

  private connect(pin: ControllerPin, name: string): void {
    const { design } = this.options;
    const port = design.ports[name];
    if (!port) throw new InputError(`${design.name} has no port ${quote(name)} for the pin ${pin}`);
    const direction = HEARD.includes(pin) ? 'input' : 'output';
    const widths = pin !== 'd' && pin !== 'd_in' ? [1] : isFourBit(this.bus) ? [4, 8] : [8];
    if (port.direction !== direction || !widths.includes(widthOf(port.shape))) {
      throw new InputError(
        `for the pin ${pin}, ${design.name}.${name} must be an ${direction} of width ${widths.join(' or ')}`,
      );
    }
    this.ports.set(pin, name);
  }

  private widthAt(port = ''): number {
    return widthOf(this.options.design.ports[port].shape);
  }
}
