import type { Builder, Operand, Signal } from '../../sim/index.ts';
import { busyTimer, CROSSING_CLOCKS } from '../bus/busy-timer.ts';
import { admit, type Transfer } from '../bus/transfer.ts';
import type { ChipOptions } from '../chip-options.ts';

/** In oscillator clocks, the crossing included. */
type BusyClocks = { clear: number; slowClear: number; powerOn?: number };

/**
 * Times Clear Display from the strobe `clear`, and passes on the transfers that the chip acts on. In the corner
 * `slow-clear`, a chip that accepts bytes while it is busy loses RAM writes in the first part of that time, and every
 * byte while it starts up.
 */
export function clearTimer(
  m: Builder,
  bus: Transfer & { host_clk: Signal },
  clear: Signal,
  clocks: BusyClocks,
  { busy: policy = 'accept', corners = [] }: ChipOptions,
) {
  const timer = (name: string, module: string, start: Operand, length: number, atPowerUp?: number) =>
    m.instance(name, busyTimer(module, length - CROSSING_CLOCKS, atPowerUp), { host_clk: bus.host_clk, start }).busy;
  const busy = m.wire('busy', timer('busy_flag', 'busy_timer', clear, clocks.clear, clocks.powerOn));
  if (policy !== 'accept' || !corners.includes('slow-clear')) return { busy, admitted: admit(m, bus, busy, policy) };

  const collides = timer('slow_clear', 'slow_clear_timer', clear, clocks.slowClear).and(bus.write, bus.rs);
  const starting = clocks.powerOn ? timer('power_on', 'power_on_timer', 0, clocks.powerOn, clocks.powerOn) : 0;
  return { busy, admitted: admit(m, bus, m.wire('deaf', collides.or(starting)), 'drop') };
}
