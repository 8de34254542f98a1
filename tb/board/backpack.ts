/** The I²C backpack: a PCF8574 that shares the module's supply, and drives its 4-bit bus. */

import { Pcf8574 } from '../../rtl/backpack/pcf8574.ts';
import { type Builder, concat, constant, mux, type Value } from '../../sim/index.ts';
import { hexByte } from '../input/hex.ts';
import { InputError, quote } from '../input/input-error.ts';
import { type BackpackChoice, formatBackpack, levelsOf, type PinOrder, parseBackpack } from './backpack-order.ts';
import type { DisplayModule } from './chips/profile.ts';
import type { Reader } from './chips/state.ts';
import type { Connector } from './connector.ts';
import { BUS_PINS, type BusName, bitOf, DATA, DATA_RELEASED, maskOf, PIN } from './pins.ts';

const PORT_AT_POWER_UP = 0xff;
const READING = PIN.rw | (maskOf('6800-4') & DATA);

/** A PCF8574 answers at 20h to 27h, and a PCF8574A at 38h to 3Fh. */
export const isBackpackAddress = (address: number) => address >> 3 === 0x20 >> 3 || address >> 3 === 0x38 >> 3;

/** Refuses a backpack that cannot be fitted. The bus may be named from either side of it. */
export function busBehindBackpack(module: DisplayModule, choice: BackpackChoice, bus = '6800-4'): BusName {
  const { address } = parseBackpack(choice);
  if (!Number.isInteger(address) || !isBackpackAddress(address)) {
    throw new InputError(
      `a backpack answers at 20 to 27 or at 38 to 3F${hintOnAddress(address, typeof choice === 'number')}`,
    );
  }
  if (!module.buses.includes('6800-4')) throw new InputError(`${module.name} has no 4-bit bus for a backpack to drive`);
  if (bus !== '6800-4' && bus !== 'i2c') throw new InputError(`a backpack drives the bus 6800-4, not ${quote(bus)}`);
  return '6800-4';
}

function hintOnAddress(address: number, isNumber: boolean): string {
  if (isBackpackAddress(address >> 1)) return `; ${hexByte(address)} is ${hexByte(address >> 1)} with R/W added`;
  const lacksPrefix = isNumber && isBackpackAddress(Number.parseInt(`${address}`, 16));
  return lacksPrefix ? `, in hex; in code, write 0x${address} for ${address}` : '';
}

export class Backpack implements Connector {
  readonly bus = 'i2c';
  readonly pins = BUS_PINS.i2c;
  readonly hostMask = maskOf('i2c');
  readonly settings: Connector['settings'];
  readonly raisesStrobe = true;
  readonly isOnePort = true;
  readonly instance = 'backpack';
  readonly address: number;
  readonly order: PinOrder;

  constructor(choice: BackpackChoice) {
    ({ address: this.address, order: this.order } = parseBackpack(choice));
    this.settings = [['backpack', formatBackpack(this.address, this.order)]];
  }

  /** Chip select is tied low. */
  relay(hostPins: number, readerAt?: (path: string) => Reader): number {
    const levels = levelsOf(this.order, readerAt ? readerAt('backpack.p_out')() : PORT_AT_POWER_UP);
    return (hostPins & this.hostMask) | levels | ((levels & READING) === READING ? DATA_RELEASED : 0);
  }

  /** The port reaches the chip by `relay`, so pins that change with E are sampled at their old values, as any host's. */
  mount(m: Builder, wires: { i2c: Value; pulledLow: Value }): Value {
    const [pullsSda, levels] = [m.wire('backpack_pulls_sda', 1), m.wire('backpack_levels', 8)];
    const scl = wires.i2c.bit(bitOf(PIN.scl));
    const sda = wires.i2c.bit(bitOf(PIN.sda)).and(pullsSda.not());
    const expander = m.instance(this.instance, Pcf8574, { clk: scl, scl, sda, address: this.address, p_in: levels });
    const nibble = m.crossing(
      'read_through_backpack',
      wires.pulledLow.bits(7, 4),
      'protocol',
      'The host holds E while it reads.',
    );
    const pulledLow = this.order.map((pin) => (pin & DATA ? nibble.bit(bitOf(pin) - 4) : constant(0, 1)));
    m.assign(levels, expander.p_out.and(concat(...pulledLow.reverse()).not()));
    m.assign(pullsSda, m.crossing('backpack_open_drain', expander.pull_sda, 'protocol', 'It turns while SCL is low.'));
    return m.wire('backpack_drives', mux(pullsSda, constant(PIN.sda, wires.i2c.width), 0));
  }
}
