import { Backpack } from '../../../board/backpack.ts';
import { portFor } from '../../../board/backpack-order.ts';
import type { ParallelTiming } from '../../../board/chips/timing.ts';
import { isReading, isStrobing, parallelTimingOf } from '../../../board/parallel-cycle.ts';
import { DATA, DATA_RELEASED, is8080, maskOf, PIN } from '../../../board/pins.ts';
import { formatTime } from '../../../input/quantities.ts';
import type { MonitorContext } from '../context.ts';
import { hex, placeOf } from '../wording.ts';
import { PARALLEL, STROBE } from './intervals.ts';
import { NibbleMonitor } from './nibbles.ts';
import { PollMonitor } from './polls.ts';
import { NEVER, type TimingChecker } from './timing-checker.ts';
import { warnOfSleep } from './unheard.ts';

/** Watches a 6800 or 8080 bus. A strobe lasts while both chip select and E, or WR# or RD#, are active. */
export class ParallelMonitor {
  private readonly is8080: boolean;
  private readonly timing: ParallelTiming;
  private readonly addressPins: number;
  private readonly dataPins: number;
  private readonly nibbles: NibbleMonitor;
  private readonly polls: PollMonitor;

  private startNs = NEVER;
  private endNs = NEVER;
  private addressNs = NEVER;
  private dataNs = NEVER;
  /** The last whole strobe. */
  private wasRead = false;
  private wasContended = false;
  /** E has been high since power-on, which is no strobe. */
  private roseWithSupply?: boolean;

  constructor(
    private readonly context: MonitorContext,
    private readonly checker: TimingChecker,
  ) {
    const { bus, profile } = context.board;
    this.is8080 = is8080(bus);
    this.timing = parallelTimingOf(profile, bus);
    this.addressPins = PIN.rs | (this.is8080 ? 0 : PIN.rw);
    this.dataPins = (maskOf(bus) & DATA) | DATA_RELEASED;
    this.nibbles = new NibbleMonitor(context);
    this.polls = new PollMonitor(context);
    this.roseWithSupply = context.board.connector.raisesStrobe;
    context.board.onSupply((supply) => {
      if (supply === 'vdd') this.roseWithSupply = context.board.connector.raisesStrobe;
    });
  }

  changed(before: number, after: number): void {
    const { checker, timing } = this;
    const { bus, timeNs: now } = this.context.board;
    const changed = before ^ after;
    const strobed = isStrobing(bus, before);
    const strobes = isStrobing(bus, after);

    // A pin that changes together with a strobe's edge is sampled at its old value, so the edge comes first.
    if (strobes && !strobed) this.begin(now, isReading(bus, after));
    if (strobed && !strobes && !this.roseWithSupply) this.end(now, before);
    if (!strobes) this.roseWithSupply = false;
    if (changed & this.addressPins) {
      checker.atLeast(timing.addressHold, now - this.endNs, PARALLEL.addressHold);
      this.addressNs = now;
    }
    if (changed & this.dataPins) {
      if (!this.wasRead) checker.atLeast(timing.dataHold, now - this.endNs, PARALLEL.dataHold);
      else if (before & changed & DATA_RELEASED) this.checkTurnaround(now - this.endNs);
      this.dataNs = now;
    }
    if (before & after & PIN.cs && changed & (this.is8080 ? PIN.rw : PIN.e)) this.context.wasDeselected = true;

    const isContended = strobes && isReading(bus, after) && this.contends(after);
    if (isContended && !this.wasContended) this.warnOfContention(after);
    this.wasContended = isContended;
  }

  private begin(now: number, isRead: boolean): void {
    const { checker } = this;
    // The sheets do not say which figure holds between a read and a write, so the shorter does.
    const areReads = isRead && this.wasRead;
    const figures = areReads ? this.timing.read : this.timing.write;
    const intervals = areReads ? STROBE.read : STROBE.write;
    checker.access(now);
    checker.atLeast(figures.cycle, now - this.startNs, intervals.cycle);
    checker.atLeast(figures.rest, now - this.endNs, intervals.rest);
    this.startNs = now;
  }

  private end(now: number, pins: number): void {
    const { checker, timing } = this;
    this.wasRead = isReading(this.context.board.bus, pins);
    this.endNs = now;
    checker.atLeast(timing.addressSetup, this.startNs - this.addressNs, PARALLEL.addressSetup, this.startNs);
    if (this.wasRead) {
      checker.atLeast(timing.read.pulse, now - this.startNs, STROBE.read.pulse);
      checker.atLeast(timing.maxAccess, now - this.startNs, PARALLEL.maxAccess);
    } else {
      checker.atLeast(timing.write.pulse, now - this.startNs, STROBE.write.pulse);
      checker.atLeast(timing.dataSetup, now - this.dataNs, PARALLEL.dataSetup);
    }
    this.polls.strobed(!(pins & PIN.rs) && (pins & DATA_RELEASED) !== 0, this.wasRead);
    if (this.context.isAwake) this.nibbles.strobed(pins, this.wasRead);
    else warnOfSleep(this.context);
  }

  private contends(pins: number): boolean {
    return this.context.board.reader('contended')() !== 0 || (this.is8080 && !(pins & PIN.rw));
  }

  private warnOfContention(pins: number): void {
    const { context } = this;
    const [fault, cure] =
      this.is8080 && !(pins & PIN.rw)
        ? ['RD# and WR# were low together', 'keep one high while the other strobes']
        : ['the host drove the data pins during a read', this.wayToLetGo()];
    context.warn('bus-contention', fault, () => {
      return `${fault} at ${placeOf(context.now)}, and the chip drives the data pins throughout a read; ${cure}`;
    });
  }

  private wayToLetGo(): string {
    const { connector } = this.context.board;
    if (!(connector instanceof Backpack)) return 'make all of them inputs before the strobe';
    const pins = connector.order.flatMap((pin, bit) => (pin & DATA ? `P${bit}` : []));
    const port = hex(portFor(connector.order, DATA));
    return `a PCF8574 has no input mode, so write 1 to ${pins.join(', ')} (the bits ${port}) before E rises`;
  }

  /** A recording cannot tell the host's data from the chip's last answer. */
  private checkTurnaround(elapsedNs: number): void {
    const { maxDisable } = this.timing;
    if (!maxDisable || elapsedNs >= maxDisable.ns || this.checker.sampleNs !== undefined) return;
    const { context } = this;
    context.warn('bus-contention', 'turnaround', () => {
      const fault = `the host drove the data pins ${formatTime(elapsedNs)} after a read, at ${placeOf(context.now)}`;
      return `${fault}, and the chip may drive them for ${maxDisable.symbol} = ${formatTime(maxDisable.ns)}; wait that long`;
    });
  }
}
