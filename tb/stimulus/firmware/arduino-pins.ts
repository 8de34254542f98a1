/** Which of the microcontroller's pads each pin of the module is wired to, by the names on an Arduino board. */
import type { BusName } from '../../board/pins.ts';
import { InputError, quote } from '../../input/input-error.ts';
import type { HostPlaces } from '../host-wiring.ts';
import type { Connections } from '../pin-map.ts';
import { type Mcu, nameOfPad, type Pad, padNamed, SUPPLY_VOLTS } from './mcus/mcu.ts';

/** The wiring of the LiquidCrystal library's examples. */
const FOUR_BIT = { rs: '12', e: '11', d4: '5', d5: '4', d6: '3', d7: '2' };
const DEFAULTS: Partial<Record<BusName, Connections>> = {
  i2c: { scl: 'SCL', sda: 'SDA' },
  spi: { cs: 'SS', sclk: 'SCK', sdi: 'MOSI', sdo: 'MISO' },
  '6800-4': FOUR_BIT,
  '8080-4': FOUR_BIT,
};

export function arduinoPins(mcu: Mcu): HostPlaces {
  return {
    defaults: DEFAULTS,
    placeholder: 'ARDUINO_PIN',
    supplyVolts: SUPPLY_VOLTS,
    named: (name, flag) => padOf(mcu, name, flag),
    nameOf: (pad) => arduinoName(mcu, pad),
    run: (text, length) => dataPads(mcu, text, length),
    describe: (pad) => `the ${mcu.board}'s pin ${arduinoName(mcu, pad)}`,
  };
}

/** `12` or `A4`; `PE2` for a pad that the board does not bring out. */
export function arduinoName({ pins, analogPads }: Mcu, pad: Pad): string {
  if (analogPads.includes(pad)) return `A${analogPads.indexOf(pad)}`;
  return pins.includes(pad) ? `${pins.indexOf(pad)}` : nameOfPad(pad);
}

/** `12 (PB4)`. */
export function bothNames(mcu: Mcu, pad: Pad): string {
  return mcu.pins.includes(pad) ? `${arduinoName(mcu, pad)} (${nameOfPad(pad)})` : nameOfPad(pad);
}

/** Reads `12`, `D12`, `A4`, `PB4`, `MISO`, or `12 (PB4)` as a run shows it. */
function padOf(mcu: Mcu, name: string, flag = '--map'): Pad {
  const { pins, firstAnalog, busPads, ports } = mcu;
  // An analog pin that is in no port can only be held.
  const analog = flag === '--input' ? mcu.analogPads : pins.slice(firstAnalog);
  const upper = name.toUpperCase();
  if (Object.hasOwn(busPads, name.toLowerCase())) return busPads[name.toLowerCase() as keyof typeof busPads];
  if (/^P[A-L][0-7]$/.test(upper) && ports.includes(upper[1])) return padNamed(upper);
  const [, prefix, digits] = /^([AD]?)(\d+)/.exec(upper) ?? [];
  const pad = (prefix === 'A' ? analog : pins)[Number(digits)];
  if (pad !== undefined && [prefix + digits, bothNames(mcu, pad)].includes(upper)) return pad;
  const range = `0 to ${firstAnalog - 1} and A0 to A${analog.length - 1}`;
  throw new InputError(
    `${flag}: the ${mcu.board} has no pin ${quote(name)}; its pins are ${range}, or PB0 and the like`,
  );
}

/** Reads `PORTD`, or a run of pins such as `2-9`, `A0-A3` or `PC0-PC3`, lowest data pin first. */
function dataPads(mcu: Mcu, text: string, length: number): Pad[] {
  const port = /^port(\w)$/i.exec(text)?.[1];
  const ends = port ? [`P${port}${8 - length}`, `P${port}7`] : text.split(/\s*(?:-|\.\.)\s*/);
  const isByPort = ends.every((end) => /^p/i.test(end));
  const [first, last] = ends.map((end) => padOf(mcu, end)).map((pad) => (isByPort ? pad : mcu.pins.indexOf(pad)));
  if (ends.length !== 2 || Math.min(first, last) < 0 || Math.abs(last - first) + 1 !== length) {
    throw new InputError(`--map: the bus has ${length} data pins; write d=PORTD or a run such as d=2-9`);
  }
  return Array.from({ length }, (_, index) => {
    const place = first + Math.sign(last - first) * index;
    return isByPort ? padOf(mcu, nameOfPad(place)) : mcu.pins[place];
  });
}
