import { concat, constant, defineModule, input, inputsFor, mux, output } from '../../sim/index.ts';
import { SpikeFilter } from './spike-filter.ts';

/** One connector serves every chip, under the US2066's names. */
export const CONNECTOR_PINS = {
  res_n: input(1),
  cs_n: input(1),
  /** D/C# or RS. On I²C it is a US2066's SA0. */
  dc: input(1),
  /** R/W# on a 6800 bus, WR# on an 8080 bus. */
  rw: input(1),
  /** E on a 6800 bus, RD# on an 8080 bus. */
  e: input(1),
  /** A serial bus is on the same data pins as on the chip. On I²C, D0 is SCL, and D1 and D2 together are SDA. */
  d_in: input(8),
  d_out: output(8),
  d_oe: output(8),
};

export interface Connection {
  hasReset: boolean;
  /** CS# must be low for I²C too. */
  selectsI2c: boolean;
  isFourBit: boolean;
}

export function connector({ hasReset, selectsI2c, isFourBit }: Connection) {
  const ports = {
    ...inputsFor(CONNECTOR_PINS, 'res_n', 'cs_n', 'd_in'),
    is_i2c: input(1),
    out_of_reset: output(1),
    data: output(8),
  };
  /** Hands the host's pins to the chip. It filters I²C, and ties off what the module or its bus leaves open. */
  return defineModule('connector', ports, (m, io) => {
    const [scl, sda] = ['scl', 'sda'].map((name, bit) => {
      const line = selectsI2c ? io.d_in.bit(bit).or(io.cs_n) : io.d_in.bit(bit);
      return m.instance(name, SpikeFilter, { line }).clean;
    });
    const wired = isFourBit ? concat(io.d_in.bits(7, 4), constant(0, 4)) : io.d_in;
    m.assign(io.data, mux(io.is_i2c, concat(sda, scl).extend(8), wired));
    m.assign(io.out_of_reset, hasReset ? io.res_n : 1);
  });
}
