import { type Builder, mux, type Signal } from '../../sim/index.ts';

type Pins = Record<'ms' | 'd_in' | 'sync_in' | 'disp_in' | 'driving', Signal>;

/** What feeds the segment driver: a master's own scan, or a slave's pins D, SYNC and DISP. */
export function driverInputs(m: Builder, io: Pins, own: Record<'d' | 'sync' | 'disp', Signal>) {
  m.assign(io.driving, mux(io.ms, own.disp, io.disp_in));
  return { d: mux(io.ms, own.d, io.d_in), sync: mux(io.ms, own.sync, io.sync_in), disp: io.driving };
}

/** A slave has no scan of its own, so it holds that in reset. */
export function scanReset(m: Builder, io: Record<'rst' | 'ms', Signal>): Signal {
  return m.wire('scan_reset', io.rst.or(io.ms.not()));
}
