/** Which of the microcontroller's pads each pin of the module is wired to, by the names on an Arduino board. */
import { BUS_PINS, BUSES, type BusName, type PinName } from '../../board/pins.ts';
import { requiredPins } from '../../board/wiring.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { type Connections, isNone, type PinMap } from '../pin-map.ts';
import { type Mcu, nameOfPad, type Pad, padNamed } from './mcus/mcu.ts';

export type Wiring = Map<PinName, Pad>;

/** The wiring of the LiquidCrystal library's examples. */
const FOUR_BIT = { rs: '12', e: '11', d4: '5', d5: '4', d6: '3', d7: '2' };
const DEFAULTS: Partial<Record<BusName, Connections>> = {
  i2c: { scl: 'SCL', sda: 'SDA' },
  spi: { cs: 'SS', sclk: 'SCK', sdi: 'MOSI', sdo: 'MISO' },
  '6800-4': FOUR_BIT,
  '8080-4': FOUR_BIT,
};

/** The bus's default wiring, changed by `--map`. A default gives way where the map uses its pad, or says `none`. */
export function wireArduino(mcu: Mcu, bus: BusName, { d, ...single }: PinMap = {}): Wiring {
  const wiring: Wiring = new Map(d === undefined || isNone(d) ? [] : dataPins(mcu, d, bus));
  for (const [pin, name] of Object.entries(single) as [PinName, string][]) {
    if (isNone(name)) wiring.delete(pin);
    else wiring.set(pin, padOf(mcu, name));
  }
  for (const [pin, pad] of wiring) {
    if (!BUS_PINS[bus].includes(pin)) {
      const others = BUSES.filter((other) => BUS_PINS[other].includes(pin)).join(' or ');
      throw new InputError(`--map: the bus ${bus} has no pin ${pin}; give --bus ${others}`);
    }
    const [first] = [...wiring].find(([, other]) => other === pad) ?? [];
    if (first !== pin) {
      throw new InputError(`--map: ${first} and ${pin} are both on the ${mcu.board}'s pin ${arduinoName(mcu, pad)}`);
    }
  }
  for (const [pin, name] of Object.entries(DEFAULTS[bus] ?? {}) as [PinName, string][]) {
    const isSaid = pin in single || (d !== undefined && isDataPin(pin));
    if (!isSaid && ![...wiring.values()].includes(padOf(mcu, name))) wiring.set(pin, padOf(mcu, name));
  }
  const missing = requiredPins(bus).filter((pin) => !wiring.has(pin));
  if (missing.length === 0)
    return new Map([...wiring].sort(([a], [b]) => BUS_PINS[bus].indexOf(a) - BUS_PINS[bus].indexOf(b)));
  throw new InputError(
    `on the bus ${bus}, give --map PIN=ARDUINO_PIN,... for ${missing.join(', ')}, or choose another --bus`,
  );
}

/** `12` or `A4`; `PE2` for a pad that the board does not bring out. */
export function arduinoName({ pins, firstAnalog }: Mcu, pad: Pad): string {
  const number = pins.indexOf(pad);
  return number < 0 ? nameOfPad(pad) : number < firstAnalog ? `${number}` : `A${number - firstAnalog}`;
}

/** `12 (PB4)`. */
export function bothNames(mcu: Mcu, pad: Pad): string {
  return mcu.pins.includes(pad) ? `${arduinoName(mcu, pad)} (${nameOfPad(pad)})` : nameOfPad(pad);
}

export function connectionsOf(wiring: Wiring, nameOf: (pad: Pad) => string): Connections {
  return Object.fromEntries(Array.from(wiring, ([pin, pad]) => [pin, nameOf(pad)]));
}

const isDataPin = (pin: PinName) => /^d\d$/.test(pin);

/** Reads `12`, `D12`, `A4`, `PB4`, `MISO`, or `12 (PB4)` as a run shows it. */
function padOf(mcu: Mcu, name: string): Pad {
  const { pins, firstAnalog, busPads, ports } = mcu;
  const upper = name.toUpperCase();
  if (Object.hasOwn(busPads, name.toLowerCase())) return busPads[name.toLowerCase() as keyof typeof busPads];
  if (/^P[A-L][0-7]$/.test(upper) && upper[1] in ports) return padNamed(upper);
  const [, prefix, digits] = /^([AD]?)(\d+)/.exec(upper) ?? [];
  const pad = pins[Number(digits) + (prefix === 'A' ? firstAnalog : 0)];
  if (pad !== undefined && [prefix + digits, bothNames(mcu, pad)].includes(upper)) return pad;
  const range = `0 to ${firstAnalog - 1} and A0 to A${pins.length - firstAnalog - 1}`;
  throw new InputError(`--map: the ${mcu.board} has no pin ${quote(name)}; its pins are ${range}, or PB0 and the like`);
}

/** Reads `PORTD`, or a run of pins such as `2-9`, `A0-A3` or `PC0-PC3`, lowest data pin first. */
function dataPins(mcu: Mcu, text: string, bus: BusName): [PinName, Pad][] {
  const pins = BUS_PINS[bus].filter(isDataPin);
  const port = /^port(\w)$/i.exec(text)?.[1];
  const ends = port ? [`P${port}${8 - pins.length}`, `P${port}7`] : text.split(/\s*(?:-|\.\.)\s*/);
  const isByPort = ends.every((end) => /^p/i.test(end));
  const [first, last] = ends.map((end) => padOf(mcu, end)).map((pad) => (isByPort ? pad : mcu.pins.indexOf(pad)));
  if (ends.length !== 2 || Math.min(first, last) < 0 || Math.abs(last - first) + 1 !== pins.length) {
    throw new InputError(`--map: the bus ${bus} has ${pins.length} data pins; write d=PORTD or a run such as d=2-9`);
  }
  return pins.map((pin, index) => {
    const place = first + Math.sign(last - first) * index;
    return [pin, isByPort ? padOf(mcu, nameOfPad(place)) : mcu.pins[place]];
  });
}
