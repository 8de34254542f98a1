import { type Builder, mux, type Value } from '../../sim/index.ts';
import type { Transfer } from './transfer.ts';

interface Pads {
  /** The output enables of the data pins, and of SDA if it has a pin of its own. */
  enables: Value;
  /** Those that the strapped bus uses. */
  used: Value;
  /** Chip select is high, on a bus that has it. */
  deselected: Value;
  rst?: Value;
}

/** What every chip's bus interface promises, at every moment. */
export function padRules(m: Builder, { write, read }: Transfer, { enables, used, deselected, rst }: Pads): void {
  m.assert('no data pin is driven that the bus does not use', enables.eq(used), { when: enables.any() });
  m.assert('the bus is released while the chip is not selected', enables.eq(0), { when: deselected });
  if (rst) m.assert('the bus is released in reset', enables.eq(0), { when: rst, reset: false });
  m.assert('no transfer is both a read and a write', write.not(), { when: read });
}

/** The data pins of a parallel bus. */
export function dataPins(fourBit: Value): Value {
  return mux(fourBit, 0xf0, 0xff).sized(8);
}
