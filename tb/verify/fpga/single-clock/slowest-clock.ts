import { LATENCY_CLOCKS } from '../../../../sim/single-clock/single-clock.ts';
import type { AcTables, ParallelTiming } from '../../../board/chips/timing.ts';
import { type BusName, is8080, isFourBit } from '../../../board/pins.ts';

/** The longest period of `sys_clk`, in nanoseconds, for each duty. A duty includes those before it. */
export interface LongestPeriods {
  /** Every byte is taken. */
  write: number;
  /** The answer is on the pins when the host looks. */
  read: number;
  /** The data pins are let go in time, where the sheet sets a time. */
  release?: number;
}

/** Fast-mode I²C gives a target this long, from the fall of SCL, to set SDA. */
export const I2C_VALID_NS = 900;

export const parallelTiming = (tables: AcTables, bus: BusName): ParallelTiming =>
  tables.parallel(is8080(bus) ? '8080' : '6800', isFourBit(bus) ? 4 : 8);

/**
 * A sample must fall within every pulse and every set-up time, since a strobe takes the last sample before its edge.
 * An answer may be as late as the whole latency.
 */
export function longestPeriods(tables: AcTables, bus: BusName): LongestPeriods {
  const { windows, answerNs, releaseNs } = demands(tables, bus);
  const write = Math.min(...windows.flatMap((figure) => figure?.ns ?? []));
  const read = Math.min(write, answerNs / LATENCY_CLOCKS);
  return releaseNs ? { write, read, release: Math.min(read, releaseNs / LATENCY_CLOCKS) } : { write, read };
}

function demands(tables: AcTables, bus: BusName) {
  if (bus === 'spi') {
    const { high, low, dataSetup, selectSetup } = tables.serial;
    return { windows: [high, low, dataSetup, selectSetup], answerNs: low.ns };
  }
  if (bus === 'i2c') {
    const { high, low, dataSetup, startSetup, startHold, stopSetup } = tables.i2c ?? {};
    return { windows: [high, low, dataSetup, startSetup, startHold, stopSetup], answerNs: I2C_VALID_NS };
  }
  const { write, dataSetup, maxAccess, maxDisable } = parallelTiming(tables, bus);
  return { windows: [write.pulse, write.rest, dataSetup], answerNs: maxAccess.ns, releaseNs: maxDisable?.ns };
}
