/** The I²C backpack: a PCF8574 that shares the module's supply, and drives its 4-bit bus. */
import { Pcf8574 } from '../../rtl/backpack/pcf8574.ts';
import { type Builder, concat, constant, mux, type Value } from '../../sim/index.ts';
import { hexByte } from '../input/hex.ts';
import { InputError, quote } from '../input/input-error.ts';
import type { DisplayModule } from './chips/profile.ts';
import { type BusName, bitOf, DATA_RELEASED, maskOf, PIN } from './pins.ts';

/** The common wiring. P3 switches an LCD's backlight, and goes nowhere on an OLED. */
export const PORT = { rs: 0x01, rw: 0x02, e: 0x04, data: 0xf0 } as const;
export const PORT_AT_POWER_UP = 0xff;

/** A PCF8574 answers at 20h to 27h, and a PCF8574A at 38h to 3Fh. */
export const isBackpackAddress = (address: number) => address >> 3 === 0x20 >> 3 || address >> 3 === 0x38 >> 3;
/** Where backpacks answer as they are sold. */
export const USUAL_BACKPACK_ADDRESSES = [0x27, 0x3f];

export const backpackAdvice = (address: number) =>
  `${hexByte(address)}h is where an I²C backpack answers, so if the module has one, give --backpack ${hexByte(address)}`;

const CONTROL = PORT.rs | PORT.rw | PORT.e;
const READING = PORT.rw | PORT.data;

/** Refuses a backpack that cannot be fitted. The bus may be named from either side of it. */
export function busBehindBackpack(module: DisplayModule, address: number, bus = '6800-4'): BusName {
  if (!Number.isInteger(address) || !isBackpackAddress(address)) {
    const hint = isBackpackAddress(address >> 1)
      ? `; ${hexByte(address)} is ${hexByte(address >> 1)} with R/W added`
      : '';
    throw new InputError(`a backpack answers at 20 to 27 or at 38 to 3F${hint}`);
  }
  if (!module.buses.includes('6800-4')) throw new InputError(`${module.name} has no 4-bit bus for a backpack to drive`);
  if (bus !== '6800-4' && bus !== 'i2c') throw new InputError(`a backpack drives the bus 6800-4, not ${quote(bus)}`);
  return '6800-4';
}

/** The bus that the host drives. */
export const hostBusOf = <Bus>({ bus, backpack }: { bus: Bus; backpack?: number }) =>
  backpack === undefined ? bus : 'i2c';

/** The whole pin word: the host's own pins, and those that the port drives. Chip select is tied low. */
export function pinsBehindBackpack(hostPins: number, port: number): number {
  const released = (port & READING) === READING ? DATA_RELEASED : 0;
  return (hostPins & maskOf('i2c')) | ((port & CONTROL) << bitOf(PIN.rs)) | (port & PORT.data) | released;
}

/**
 * Places the expander, and returns the pins that it pulls low on the host's side. The board carries `backpack.p_out`
 * to the chip's pins, so that pins which change together with E are sampled at their old values, as any host's are.
 */
export function mountBackpack(m: Builder, address: number, wires: { i2c: Value; pulledLow: Value }): Value {
  const [pullsSda, levels] = [m.wire('backpack_pulls_sda', 1), m.wire('backpack_levels', 8)];
  const scl = wires.i2c.bit(bitOf(PIN.scl));
  const sda = wires.i2c.bit(bitOf(PIN.sda)).and(pullsSda.not());
  const expander = m.instance('backpack', Pcf8574, { clk: scl, scl, sda, address, p_in: levels });
  const pulledLow = m.crossing('read_through_backpack', wires.pulledLow.bits(7, 4), 'protocol');
  m.assign(levels, expander.p_out.and(concat(pulledLow, constant(0, 4)).not()));
  m.assign(pullsSda, m.crossing('backpack_open_drain', expander.pull_sda, 'protocol'));
  return mux(pullsSda, constant(PIN.sda, wires.i2c.width), 0);
}
