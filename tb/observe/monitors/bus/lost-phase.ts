import type { Moment } from '../wording.ts';

export interface Strobe extends Moment {
  kind: string;
}

/** A pause between bytes is at least this many times as long as one between their halves. */
const CLEARLY = 1.25;

/**
 * Finds the strobe from which the chip pairs nibbles otherwise than the host. The host's pairs show in its rhythm:
 * the halves of a byte share a line of a script, and are closer in time than two bytes are.
 */
export class PhaseTracker {
  private high?: Strobe;
  private low?: Strobe;
  /** The first of an unbroken series of high halves that the host seems to have meant as something else. */
  private suspect?: Strobe;
  private switchedWidth?: Strobe;

  /** Where the phase was lost, given that it is. */
  get lostAt(): Strobe | undefined {
    return this.suspect ?? this.high;
  }

  highHalf(strobe: Strobe): void {
    const { high, low, switchedWidth } = this;
    if (high && low) {
      const balance = compare(high, low, strobe);
      if (balance > 0) this.suspect ??= high;
      if (balance < 0) this.suspect = undefined;
    } else if (switchedWidth?.line !== undefined && switchedWidth.line === strobe.line) {
      // The other half of a Function Set that the chip took whole.
      this.suspect = strobe;
    }
    [this.high, this.low, this.switchedWidth] = [strobe, undefined, undefined];
  }

  lowHalf(strobe: Strobe): void {
    this.low = strobe;
  }

  /** A strobe that the chip took as a whole byte, or a restart. */
  forget(strobe?: Strobe): void {
    this.high = this.low = this.suspect = undefined;
    this.switchedWidth = strobe;
  }
}

/** Above 0 if the host's bytes seem to part between the first two strobes, below 0 if between the last two. */
function compare(first: Strobe, second: Strobe, third: Strobe): number {
  const byLine = Number(first.line !== second.line) - Number(second.line !== third.line);
  const [inner, outer] = [second.timeNs - first.timeNs, third.timeNs - second.timeNs];
  return byLine || Number(inner > CLEARLY * outer) - Number(outer > CLEARLY * inner);
}
