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
  private hasSwitchedWidth = false;
  /** The first strobe in 4-bit mode, until the host has shown that it meant a byte to begin there. */
  private opening?: Strobe;

  /** Where the phase was lost, given that it is. */
  get lostAt(): Strobe | undefined {
    return this.opening ?? this.suspect ?? this.high;
  }

  /** It was lost at once, to the second half of the Function Set that the chip took as a whole byte. */
  get isLostAtOpening(): boolean {
    return this.opening !== undefined;
  }

  highHalf(strobe: Strobe): void {
    const { high, low } = this;
    const balance = high && low ? compare(high, low, strobe) : 0;
    if (balance > 0) this.suspect ??= high;
    if (balance < 0) this.suspect = this.opening = undefined;
    if (this.hasSwitchedWidth) this.opening = strobe;
    [this.high, this.low, this.hasSwitchedWidth] = [strobe, undefined, false];
  }

  lowHalf(strobe: Strobe): void {
    this.low = strobe;
  }

  /** The chip has taken a byte. A host that is in step follows its lone nibble with a whole Function Set. */
  took(op: string): void {
    if (op === 'WRITE_RAM' || (op === 'FUNCTION_SET' && this.high === this.opening)) this.opening = undefined;
  }

  /** After a restart, or a strobe that the chip took as a whole byte. */
  forget(mayHaveSwitchedWidth = false): void {
    this.high = this.low = this.suspect = this.opening = undefined;
    this.hasSwitchedWidth = mayHaveSwitchedWidth;
  }
}

/** Above 0 if the host's bytes seem to part between the first two strobes, below 0 if between the last two. */
function compare(first: Strobe, second: Strobe, third: Strobe): number {
  const byLine = Number(first.line !== second.line) - Number(second.line !== third.line);
  const [inner, outer] = [second.timeNs - first.timeNs, third.timeNs - second.timeNs];
  return byLine || Number(inner > CLEARLY * outer) - Number(outer > CLEARLY * inner);
}
