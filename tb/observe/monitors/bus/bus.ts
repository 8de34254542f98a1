import { PIN } from '../../../board/pins.ts';
import type { Witness } from '../witness.ts';
import { I2cMonitor } from './i2c.ts';
import { ParallelMonitor } from './parallel.ts';
import { watchPolls } from './polls.ts';
import { SerialMonitor } from './serial.ts';
import { type Interval, NEVER, Stopwatch } from './stopwatch.ts';

const RESET_PULSE: Interval = ['the width of the reset pulse', 'hold the reset pin low for longer'];

/** Watches every edge at the connector: the reset pin, and the bus in use. */
export function watchBus(witness: Witness, sampleNs?: number): void {
  const { board } = witness;
  const stopwatch = new Stopwatch(witness, sampleNs);
  const monitor = monitorFor(witness, stopwatch);
  const backpack = board.backpack === undefined ? undefined : new I2cMonitor(witness, stopwatch, {});
  let resetFellNs = NEVER;
  watchPolls(witness);

  const hear = (before: number, after: number) => {
    if ((before ^ after) & PIN.res && board.module.connector.res) {
      if (after & PIN.res) {
        stopwatch.atLeast(board.profile.timing.reset?.pulse, board.timeNs - resetFellNs, RESET_PULSE);
        stopwatch.releasedNs = board.timeNs;
      } else resetFellNs = board.timeNs;
      witness.wakeOrSleep();
    }
    backpack?.changed(before, after);
    monitor.changed(before, after);
  };
  board.onEdgesOrBytes(hear, (byte, times) => monitor instanceof I2cMonitor && monitor.takesByte(byte, times));
}

function monitorFor(witness: Witness, stopwatch: Stopwatch) {
  const { bus, profile } = witness.board;
  if (bus === 'i2c' && profile.timing.i2c) return new I2cMonitor(witness, stopwatch, profile.timing.i2c);
  return bus === 'spi' ? new SerialMonitor(witness, stopwatch) : new ParallelMonitor(witness, stopwatch);
}
