/** The Arduino Uno's pins 0..19 travel as one word too: port D, then port B, then port C (A0..A5). */
import { BUS_PINS, BUSES, type BusName, type PinName } from '../../board/pins.ts';
import { InputError, quote } from '../../input/input-error.ts';
import type { PinMap } from '../pin-map.ts';
import { requiredPins } from '../wiring.ts';

export const UNO_PORTS = {
  d: { first: 0, width: 8 },
  b: { first: 8, width: 6 },
  c: { first: 14, width: 6 },
} as const;

export const UNO = { ss: 10, mosi: 11, miso: 12, sck: 13, sda: 18, scl: 19 } as const;

/** The Uno's pin for each connected pin of the module. */
export type UnoWiring = Map<PinName, number>;

/** The wiring of the LiquidCrystal library's examples. */
const FOUR_BIT = { rs: 12, e: 11, d4: 5, d5: 4, d6: 3, d7: 2 };
const DEFAULTS: Partial<Record<BusName, Partial<Record<PinName, number>>>> = {
  i2c: { scl: UNO.scl, sda: UNO.sda },
  spi: { cs: UNO.ss, sclk: UNO.sck, sdi: UNO.mosi, sdo: UNO.miso },
  '6800-4': FOUR_BIT,
  '8080-4': FOUR_BIT,
};

/** The bus's default wiring, changed by `--map`. A default gives way where the map uses its Uno pin, or says `none`. */
export function wireUno(bus: BusName, { d, ...single }: PinMap = {}): UnoWiring {
  const wiring: UnoWiring = new Map(d === undefined ? [] : dataPins(d, bus));
  for (const [pin, name] of Object.entries(single)) {
    if (!/^none$/i.test(name)) wiring.set(pin as PinName, unoPin(name));
  }
  for (const [pin, number] of wiring) {
    if (!BUS_PINS[bus].includes(pin)) {
      const others = BUSES.filter((other) => BUS_PINS[other].includes(pin)).join(' or ');
      throw new InputError(`--map: the bus ${bus} has no pin ${pin}; give --bus ${others}`);
    }
    const [first] = [...wiring].find(([, other]) => other === number) ?? [];
    if (first !== pin) throw new InputError(`--map: ${first} and ${pin} are both on the Uno's pin ${number}`);
  }
  for (const [pin, number] of Object.entries(DEFAULTS[bus] ?? {}) as [PinName, number][]) {
    if (!(pin in single) && !wiring.has(pin) && ![...wiring.values()].includes(number)) wiring.set(pin, number);
  }
  const missing = requiredPins(bus).filter((pin) => !wiring.has(pin));
  if (missing.length === 0) return wiring;
  throw new InputError(
    `on the bus ${bus}, give --map PIN=ARDUINO_PIN,... for ${missing.join(', ')}, or choose another --bus`,
  );
}

/** Reads `12`, `D12`, `A4`, `PB4` or `MISO`. */
function unoPin(name: string): number {
  const lower = name.toLowerCase();
  if (Object.hasOwn(UNO, lower)) return UNO[lower as keyof typeof UNO];
  const [, prefix, digits] = /^(d?|a|p[bcd])(\d+)$/.exec(lower) ?? [];
  const port = prefix === 'a' ? UNO_PORTS.c : prefix?.length === 2 ? portNamed(prefix[1]) : { first: 0, width: 20 };
  if (Number(digits) < port.width) return port.first + Number(digits);
  throw new InputError(
    `--map: the Uno has no pin ${quote(name)}; its pins are 0 to 13 and A0 to A5, or PB0 and the like`,
  );
}

/** Reads `PORTD`, or a run of pins such as `2-9` or `A0-A3`, lowest data pin first. */
function dataPins(text: string, bus: BusName): [PinName, number][] {
  const pins = BUS_PINS[bus].filter((pin) => /^d\d$/.test(pin));
  const ends = /^portd$/i.test(text) ? [8 - pins.length, 7] : text.split(/\s*(?:-|\.\.)\s*/).map(unoPin);
  const [first, last] = ends;
  if (ends.length !== 2 || Math.abs(last - first) + 1 !== pins.length) {
    throw new InputError(`--map: the bus ${bus} has ${pins.length} data pins; write d=PORTD or a run such as d=2-9`);
  }
  return pins.map((pin, index) => [pin, first + Math.sign(last - first) * index]);
}

function portNamed(letter: string) {
  return UNO_PORTS[letter as keyof typeof UNO_PORTS];
}
