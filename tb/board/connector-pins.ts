import { constant, type Value } from '../../sim/index.ts';
import type { Mounting, Pinout } from './chips/profile.ts';
import type { PinName } from './pins.ts';

/** The host's pins as a module's connector hands them to its chip. `deselected` is CS#, which an I²C bus itself lacks. */
export function behindConnector(
  connector: Pinout,
  host: { pin(name: PinName): Value; d: Value; deselected: Value },
): Mounting['pins'] {
  const { pin, d, deselected } = host;
  // A chip that is not selected sees an idle I²C bus.
  const i2cPin = (name: PinName) => (connector.selectsI2c ? pin(name).or(deselected) : pin(name));
  return {
    d,
    rs: pin('rs'),
    rw: pin('rw'),
    e: pin('e'),
    cs: pin('cs'),
    res: connector.res ? pin('res') : constant(1, 1),
    scl: i2cPin('scl'),
    sda: i2cPin('sda'),
    sclk: pin('sclk'),
    sdi: pin('sdi'),
    sdo: pin('sdo'),
  };
}
