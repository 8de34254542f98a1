import { refuseIf } from './errno.ts';

const BILLION = 1_000_000_000n;
/** A year, which no run reaches. */
const LONGEST_PAUSE_NS = 365n * 86_400n * BILLION;

/** Linux's clocks, by their numbers. */
const KINDS = ['real', 'monotonic', 'own', 'own', 'monotonic', 'real', 'monotonic', 'monotonic'] as const;

/** The clocks that a program reads. They start as the real ones stand, and go on in chip time. */
export class Clocks {
  private readonly origins: Record<(typeof KINDS)[number], bigint>;

  constructor(startNs: number) {
    const own = -BigInt(startNs);
    this.origins = { own, real: own + BigInt(Date.now()) * 1_000_000n, monotonic: own + process.hrtime.bigint() };
  }

  /** Undefined for a clock that is left to the real kernel. */
  read(clock: number, timeNs: number): bigint | undefined {
    return KINDS[clock] && this.origins[KINDS[clock]] + BigInt(timeNs);
  }

  timestampNs(isRealTime: boolean, timeNs: number): bigint {
    return this.origins[isRealTime ? 'real' : 'monotonic'] + BigInt(timeNs);
  }

  /** When a pause ends, in chip time. A deadline does not name its clock, but the two are decades apart. */
  endOf([seconds, ns, isDeadline]: bigint[], timeNs: number): number {
    refuseIf(seconds < 0n || ns < 0n || ns >= BILLION);
    const time = seconds * BILLION + ns;
    const leftNs = isDeadline ? time - this.timestampNs(time > this.origins.real / 2n, timeNs) : time;
    return timeNs + Number(leftNs < LONGEST_PAUSE_NS ? leftNs : LONGEST_PAUSE_NS);
  }
}
