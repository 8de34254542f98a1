import { PIN } from '../../../board/pins.ts';
import type { MonitorContext } from '../context.ts';
import { I2cMonitor } from './i2c.ts';
import { RESET } from './intervals.ts';
import { ParallelMonitor } from './parallel.ts';
import { watchPolls } from './polls.ts';
import { SerialMonitor } from './serial.ts';
import { NEVER, TimingChecker } from './timing-checker.ts';

/** Watches every edge at the connector: the reset pin, and the bus in use. */
export function watchBus(context: MonitorContext, sampleNs?: number): void {
  const { board } = context;
  const checker = new TimingChecker(context, sampleNs);
  const monitor = monitorFor(context, checker);
  const adapter = board.connector.bus === board.bus ? undefined : new I2cMonitor(context, checker, {});
  let resetFellNs = NEVER;
  watchPolls(context);

  const hear = (before: number, after: number) => {
    if ((before ^ after) & PIN.res && board.module.connector.res) {
      if (after & PIN.res) {
        checker.atLeast(board.profile.timing.reset?.pulse, board.timeNs - resetFellNs, RESET.pulse);
        checker.releasedNs = board.timeNs;
      } else resetFellNs = board.timeNs;
      context.wakeOrSleep();
    }
    adapter?.changed(before, after);
    monitor.changed(before, after);
  };
  board.onPins(hear, (byte, times) => monitor instanceof I2cMonitor && monitor.takesByte(byte, times));
}

function monitorFor(context: MonitorContext, checker: TimingChecker) {
  const { bus, profile } = context.board;
  if (bus === 'i2c' && profile.timing.i2c) return new I2cMonitor(context, checker, profile.timing.i2c);
  return bus === 'spi' ? new SerialMonitor(context, checker) : new ParallelMonitor(context, checker);
}
