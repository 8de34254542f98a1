/** A timer's counter and compare units (datasheet, "Timer/Counter Timing Diagrams"). Each acts as the count leaves its value. */
import { isDualSlope, isPwm, type TimerMode } from './timer-modes.ts';

export const TIMER_FLAG = { overflow: 0x01, compareA: 0x02, capture: 0x20 };
/** The codes of COM. In PWM, they say what a match does on the way up. */
export const ON_MATCH = { nothing: 0, toggle: 1, clear: 2, set: 3 };

export interface CompareUnit {
  /** OCR as it was written, and as it is compared. They differ only in PWM. */
  buffer: number;
  value: number;
  onMatch: number;
  output: boolean;
}

export class Counter {
  count = 0;
  ICR = 0;
  /** A write of the count hides the match of the next clock. */
  wasWritten = false;
  readonly units: CompareUnit[];
  private isFalling = false;

  constructor(
    public mode: TimerMode,
    private readonly max: number,
    units: number,
  ) {
    this.units = Array.from({ length: units }, () => ({ buffer: 0, value: 0, onMatch: 0, output: false }));
  }

  /** How many clocks from now do nothing but count. */
  get quietClocks(): number {
    const { count } = this;
    const sign = this.direction;
    let clocks = sign > 0 ? this.max - count : count;
    for (const value of [this.top, ...this.units.map((unit) => unit.value)]) {
      if (sign * (value - count) >= 0) clocks = Math.min(clocks, sign * (value - count));
    }
    return clocks;
  }

  /** For no more than `quietClocks`. */
  skip(clocks: number): void {
    this.count += this.direction * clocks;
    this.wasWritten &&= clocks === 0;
  }

  /** One clock. Returns the flags that it sets. */
  clock(): number {
    const { count, mode, top } = this;
    const isAtTop = count === top;
    let flags = isAtTop && mode.top === 'ICR' ? TIMER_FLAG.capture : 0;
    if (isDualSlope(mode)) {
      const isAtBottom = count === 0 && (this.isFalling || isAtTop);
      this.isFalling = !isAtBottom && (this.isFalling || isAtTop);
      flags |= this.compare() | (isAtBottom ? TIMER_FLAG.overflow : 0);
      this.count = isAtTop && isAtBottom ? 0 : (count + this.direction) & this.max;
      if (mode.kind === 'phase' ? isAtTop : isAtBottom) this.takeBuffers();
      return flags;
    }
    flags |= this.compare();
    this.count = isAtTop ? 0 : (count + 1) & this.max;
    if (mode.kind !== 'fast') return flags | (count === this.max ? TIMER_FLAG.overflow : 0);
    if (!isAtTop) return flags;
    this.takeBuffers();
    for (const unit of this.units) if (unit.onMatch >= ON_MATCH.clear) unit.output = unit.onMatch === ON_MATCH.clear;
    return flags | TIMER_FLAG.overflow;
  }

  /** To be called when the mode or a buffer has changed. */
  settle(): void {
    if (!isPwm(this.mode)) this.takeBuffers();
  }

  match(unit: CompareUnit): void {
    if (unit.onMatch === ON_MATCH.toggle) unit.output = !unit.output;
    else if (unit.onMatch !== ON_MATCH.nothing) unit.output = (unit.onMatch === ON_MATCH.set) === this.direction > 0;
  }

  private compare(): number {
    let flags = 0;
    for (const [index, unit] of this.units.entries()) {
      if (unit.value !== this.count || this.wasWritten) continue;
      this.match(unit);
      flags |= TIMER_FLAG.compareA << index;
    }
    this.wasWritten = false;
    return flags;
  }

  private takeBuffers(): void {
    for (const unit of this.units) unit.value = unit.buffer;
  }

  private get direction(): number {
    return this.isFalling && isDualSlope(this.mode) ? -1 : 1;
  }

  private get top(): number {
    const { top } = this.mode;
    return top === 'OCRA' ? this.units[0].value : top === 'ICR' ? this.ICR : top;
  }
}
