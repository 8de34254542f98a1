import type { Builder, Signal } from '../../sim/index.ts';
import { busyTimer, CROSSING_CLOCKS } from '../bus/busy-timer.ts';
import { admit, type Transfer } from '../bus/transfer.ts';
import type { ChipOptions } from '../chip-options.ts';

/** In oscillator clocks, the crossing included. */
type BusyClocks = { clear: number; slowClear: number; powerOn?: number };

/**
 * Times Clear Display from the strobe `start`, and passes on the transfers that the chip acts on. In the corner
 * `slow-clear`, a chip that accepts bytes while it is busy loses those that come in the first part of that time.
 */
export function clearTimer(
  m: Builder,
  bus: Transfer & { host_clk: Signal },
  start: Signal,
  clocks: BusyClocks,
  { busy: policy = 'accept', corners = [] }: ChipOptions,
) {
  const inputs = { host_clk: bus.host_clk, start };
  const timer = (name: string, module: string, length: number) =>
    m.instance(name, busyTimer(module, length - CROSSING_CLOCKS, clocks.powerOn), inputs).busy;
  const busy = m.wire('busy', timer('busy_flag', 'busy_timer', clocks.clear));
  if (policy !== 'accept' || !corners.includes('slow-clear')) return { busy, admitted: admit(m, bus, busy, policy) };
  const dropping = m.wire('deaf', timer('slow_clear', 'slow_clear_timer', clocks.slowClear));
  return { busy, admitted: admit(m, bus, dropping, 'drop') };
}
