import { defineModule, input, output } from '../../sim/index.ts';
import { busyTimer } from '../bus/busy-timer.ts';
import { Op } from './commands.ts';

/** 37 µs and 1.52 ms at 540 kHz, the SO1602A's execution times. */
export const EXECUTION_CLOCKS = { short: 20, long: 820 };

const ShortTimer = busyTimer('short_busy_timer', EXECUTION_CLOCKS.short);
const LongTimer = busyTimer('long_busy_timer', EXECUTION_CLOCKS.long);

/** BF (US2066 §5.8). Clear and Home have a timer of their own, so a later write never shortens their wait. */
export const BusyFlag = defineModule(
  'busy_flag',
  { host_clk: input(1), op: input(Op), busy: output(1) },
  (m, { host_clk, op, busy }) => {
    const any = m.instance('any_access', ShortTimer, { host_clk, start: op.oneOf(Op.NONE, Op.READ_STATUS).not() });
    const slow = m.instance('clear_or_home', LongTimer, {
      host_clk,
      start: op.oneOf(Op.CLEAR_DISPLAY, Op.RETURN_HOME),
    });
    m.assign(busy, any.busy.or(slow.busy));
  },
);
