/** Wires a module to a host whose pins are numbered: a microcontroller's pads, or a Linux board's lines. */
import { BUS_PINS, BUSES, type BusName, type PinName } from '../board/pins.ts';
import { requiredPins } from '../board/wiring.ts';
import { InputError } from '../input/input-error.ts';
import { type Connections, type HostPinMap, isNone } from './pin-map.ts';

/** The host's place for each connected pin of the module. */
export type Wiring = Map<PinName, number>;

export interface HostPlaces {
  defaults: Partial<Record<BusName, Connections>>;
  /** As the help writes it in `PIN=...`. */
  placeholder: string;
  supplyVolts: number;
  /** `flag` is the one that gave the name. Default `--map`. */
  named(name: string, flag?: string): number;
  /** As a flag takes it. */
  nameOf(place: number): string;
  /** The places that `d=` gives to so many data pins, lowest first. */
  run(text: string, length: number): number[];
  describe(place: number): string;
}

const isDataPin = (pin: PinName) => /^d\d$/.test(pin);

/** The bus's default wiring, changed by `--map`. A default gives way where the map uses its place, or says `none`. */
export function wireHost(host: HostPlaces, bus: BusName, map: HostPinMap = {}, pins = BUS_PINS[bus]): Wiring {
  const { d, vdd, ...single } = map;
  const supply = vdd === undefined || isNone(vdd) ? undefined : host.named(vdd);
  const dataPins = BUS_PINS[bus].filter(isDataPin);
  const run = d === undefined || isNone(d) ? [] : host.run(d, dataPins.length);
  const wiring: Wiring = new Map(run.map((place, at) => [dataPins[at], place]));
  for (const [pin, name] of Object.entries(single) as [PinName, string][]) {
    if (isNone(name)) wiring.delete(pin);
    else wiring.set(pin, host.named(name));
  }
  for (const [pin, place] of wiring) {
    if (!pins.includes(pin)) {
      const others = BUSES.filter((other) => BUS_PINS[other].includes(pin)).join(' or ');
      throw new InputError(`--map: the bus ${bus} has no pin ${pin}; give --bus ${others}`);
    }
    const [first] = [['vdd', supply], ...wiring].find(([, other]) => other === place) ?? [];
    if (first !== pin) throw new InputError(`--map: ${first} and ${pin} are both on ${host.describe(place)}`);
  }
  for (const [pin, name] of Object.entries(host.defaults[bus] ?? {}) as [PinName, string][]) {
    const isSaid = pin in single || (d !== undefined && isDataPin(pin));
    if (!isSaid && ![supply, ...wiring.values()].includes(host.named(name))) wiring.set(pin, host.named(name));
  }
  const missing = requiredPins(bus).filter((pin) => !wiring.has(pin));
  if (missing.length > 0) {
    const cure = `give --map PIN=${host.placeholder},... for ${missing.join(', ')}, or choose another --bus`;
    throw new InputError(`on the bus ${bus}, ${cure}, or give --backpack if the module has one`);
  }
  return new Map([...wiring].sort(([a], [b]) => pins.indexOf(a) - pins.indexOf(b)));
}

export function connectionsOf(wiring: Wiring, nameOf: (place: number) => string): Connections {
  return Object.fromEntries(Array.from(wiring, ([pin, place]) => [pin, nameOf(place)]));
}
