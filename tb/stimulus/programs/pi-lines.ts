/** A Linux board's GPIO lines, with the numbers of a Raspberry Pi's "BCM" scheme. */
import { InputError, quote } from '../../input/input-error.ts';
import type { HostPlaces } from '../host-wiring.ts';

/** As many as a Raspberry Pi 4 has. A map that names a higher line makes the chip larger. */
export const FEWEST_LINES = 58;
const MOST_LINES = 1024;
/** Those of spidev0.0 and spidev0.1. */
export const CHIP_SELECT_LINES = [8, 7];

export const I2C_LINES = { scl: 3, sda: 2 };

export const PI_LINES: HostPlaces = {
  defaults: {
    i2c: { scl: `${I2C_LINES.scl}`, sda: `${I2C_LINES.sda}` },
    spi: { cs: '8', sclk: '11', sdi: '10', sdo: '9' },
    // As in luma's parallel interface.
    '6800-4': { rs: '22', e: '17', d4: '25', d5: '24', d6: '23', d7: '18' },
  },
  placeholder: 'LINE',
  supplyVolts: 3.3,
  named: lineNamed,
  nameOf: String,
  describe: (line) => `line ${line}`,
  run(text, length) {
    const [first, last, ...more] = text.split(/\s*(?:-|\.\.)\s*/).map((name) => lineNamed(name));
    if (more.length > 0 || Math.abs(last - first) + 1 !== length) {
      throw new InputError(`--map: the bus has ${length} data pins; give d a run of that many, such as d=20-27`);
    }
    return Array.from({ length }, (_, at) => first + Math.sign(last - first) * at);
  },
};

/** Reads `17`, `GPIO17` or `BCM17`. */
function lineNamed(name: string, flag = '--map'): number {
  const line = Number(/^(?:gpio|bcm)?(\d+)$/i.exec(name)?.[1]);
  if (line < MOST_LINES) return line;
  throw new InputError(
    `${flag}: there is no line ${quote(name)}; give a number below ${MOST_LINES}, such as 17 or GPIO17`,
  );
}
