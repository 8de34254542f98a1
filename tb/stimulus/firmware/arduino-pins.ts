/** Which of the microcontroller's pads each pin of the module is wired to, by the names on an Arduino board. */
import type { BusName, PinName } from '../../board/pins.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { type HostPlaces, type Wiring, wireHost } from '../host-wiring.ts';
import type { Connections, PinMap } from '../pin-map.ts';
import { type Mcu, nameOfPad, type Pad, padNamed } from './mcus/mcu.ts';

/** The wiring of the LiquidCrystal library's examples. */
const FOUR_BIT = { rs: '12', e: '11', d4: '5', d5: '4', d6: '3', d7: '2' };
const DEFAULTS: Partial<Record<BusName, Connections>> = {
  i2c: { scl: 'SCL', sda: 'SDA' },
  spi: { cs: 'SS', sclk: 'SCK', sdi: 'MOSI', sdo: 'MISO' },
  '6800-4': FOUR_BIT,
  '8080-4': FOUR_BIT,
};

export function wireArduino(mcu: Mcu, bus: BusName, map: PinMap = {}, pins?: readonly PinName[]): Wiring {
  const pads: HostPlaces = {
    defaults: DEFAULTS,
    placeholder: 'ARDUINO_PIN',
    named: (name) => padOf(mcu, name),
    run: (text, length) => dataPads(mcu, text, bus, length),
    describe: (pad) => `the ${mcu.board}'s pin ${arduinoName(mcu, pad)}`,
  };
  return wireHost(pads, bus, map, pins);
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
function dataPads(mcu: Mcu, text: string, bus: BusName, length: number): Pad[] {
  const port = /^port(\w)$/i.exec(text)?.[1];
  const ends = port ? [`P${port}${8 - length}`, `P${port}7`] : text.split(/\s*(?:-|\.\.)\s*/);
  const isByPort = ends.every((end) => /^p/i.test(end));
  const [first, last] = ends.map((end) => padOf(mcu, end)).map((pad) => (isByPort ? pad : mcu.pins.indexOf(pad)));
  if (ends.length !== 2 || Math.min(first, last) < 0 || Math.abs(last - first) + 1 !== length) {
    throw new InputError(`--map: the bus ${bus} has ${length} data pins; write d=PORTD or a run such as d=2-9`);
  }
  return Array.from({ length }, (_, index) => {
    const place = first + Math.sign(last - first) * index;
    return isByPort ? padOf(mcu, nameOfPad(place)) : mcu.pins[place];
  });
}
