import type { Figure } from '../../../board/chips/timing.ts';
import { formatTime } from '../../../input/quantities.ts';
import type { MonitorContext } from '../context.ts';
import { placeOf } from '../wording.ts';
import { HABITS, type Interval, RESET } from './intervals.ts';

/** The time of an edge that has not happened. No interval from it breaks a limit. */
export const NEVER = Number.NaN;

/** Holds measured times against the figures of the AC tables. */
export class TimingChecker {
  /** When the reset pin last rose. */
  releasedNs = NEVER;
  /** The most that a recording can have added to an interval, or taken from it. */
  private readonly slackNs: number;

  constructor(
    private readonly context: MonitorContext,
    readonly sampleNs?: number,
  ) {
    this.slackNs = Math.max(Math.ceil(sampleNs ?? 0) - 1, 0);
  }

  /** `endNs` is the time of the second edge, if that is not now. */
  atLeast(figure: Figure | undefined, measuredNs: number, interval: Interval, endNs?: number): void {
    if (figure && measuredNs + this.slackNs < figure.ns) this.report(figure, 'at least', measuredNs, interval, endNs);
  }

  atMost(figure: Figure | undefined, measuredNs: number, interval: Interval, endNs?: number): void {
    if (figure && measuredNs - this.slackNs > figure.ns) this.report(figure, 'at most', measuredNs, interval, endNs);
  }

  /** The host begins a strobe or a frame. */
  access(timeNs: number): void {
    this.atLeast(this.context.board.profile.timing.reset?.recovery, timeNs - this.releasedNs, RESET.recovery);
    this.releasedNs = NEVER;
  }

  private report(
    { symbol, ns }: Figure,
    bound: string,
    measuredNs: number,
    [what, cure, habit]: Interval,
    endNs = this.context.board.timeNs,
  ): void {
    const { context, slackNs } = this;
    const fault = () => {
      const measured = formatTime(measuredNs) + (slackNs > 0 ? ` (± ${formatTime(slackNs + 1)})` : '');
      const rule = `the ${context.board.profile.label} needs ${bound} ${formatTime(ns)}`;
      return `${symbol}, ${what}, was ${measured} at ${placeOf(context.now)}, and ${rule}`;
    };
    if (habit && (habit === 'slow host' || (measuredNs === 0 && context.board.connector.isOnePort))) {
      context.note(
        'bus-timing',
        what,
        () => `${fault()}. ${HABITS[habit]}, and real parts take it; to be safe, ${cure}.`,
      );
      return;
    }
    const evidence = [
      { timeNs: endNs - measuredNs, name: `${symbol} begins` },
      { timeNs: endNs, name: `${symbol} ends` },
    ];
    context.warn('bus-timing', what, () => `${fault()}; ${cure}`, { evidence, ...context.now });
  }
}
