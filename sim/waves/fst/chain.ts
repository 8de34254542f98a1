import { Bytes } from '../bytes.ts';
import type { Variable } from '../variables.ts';

const [ZERO, X, Z] = [...'0xz'].map((character) => character.charCodeAt(0));
/** A varint of 32 bits, and a whole word stored for the last byte of a value. */
const MARGIN = 5 + 3;

/** One variable's changes within a block. Each says how many entries of the time table have passed since the last. */
export class Chain extends Bytes {
  readonly width: number;
  private readonly isPin: boolean;
  /** The latest value, low word first. */
  private readonly words: Int32Array;
  private lastMoment = 0;
  /** Nearly every change is of a narrow value soon after the last, and fits one word: a byte of head, then the value. */
  private readonly soon: number;
  private readonly headShift: number;
  private readonly valueShift: number;
  private readonly shortLength: number;

  constructor({ width, isPin }: Variable) {
    super();
    this.width = width;
    this.isPin = isPin;
    this.words = new Int32Array(Math.ceil(width / 32));
    this.soon = isPin || width > 24 ? 0 : width === 1 ? 32 : 64;
    this.headShift = width === 1 ? 26 : 25;
    this.valueShift = width === 1 ? 25 : 24 - width;
    this.shortLength = width === 1 ? 1 : 1 + Math.ceil(width / 8);
  }

  /** Adds the value that starts at `log[from]`, and returns the place after it. */
  add(moment: number, log: Int32Array, from: number): number {
    const passed = moment - this.lastMoment;
    const { length } = this;
    this.lastMoment = moment;
    this.words[0] = log[from];
    if (passed >= this.soon || length + 4 > this.capacity) return this.addAny(passed, log, from);
    this.view.setInt32(length, (passed << this.headShift) | (log[from] << this.valueShift));
    this.length = length + this.shortLength;
    return from + 1;
  }

  /** Writes the latest value as a character for each bit, from the top. */
  spell(into: Uint8Array, start: number): void {
    const { width, words } = this;
    const fault = this.isPin ? words[0] >>> width : 0;
    for (let bit = width - 1, at = start; bit >= 0; bit--, at++) {
      into[at] = fault ? (fault > 1 ? X : Z) : ZERO + ((words[bit >> 5] >>> bit) & 1);
    }
  }

  restart(): void {
    this.length = 0;
    this.lastMoment = 0;
  }

  private addAny(passed: number, log: Int32Array, from: number): number {
    const { width } = this;
    const low = log[from];
    this.reserve(width + MARGIN);
    if (width > 32) return this.addWide(passed, log, from);
    if (this.isPin && low >>> width !== 0) {
      this.addUndriven(passed);
    } else if (width === 1) {
      this.length = this.head((passed << 2) | (low << 1));
    } else {
      // Bits are packed from the top of the first byte.
      const at = this.head(passed << 1);
      this.view.setInt32(at, low << (32 - width));
      this.length = at + ((width + 7) >> 3);
    }
    return from + 1;
  }

  private addWide(passed: number, log: Int32Array, from: number): number {
    const { width, words, view } = this;
    const start = this.head(passed << 1);
    const spare = -width & 31;
    for (let word = words.length - 1, at = start; word >= 0; word--, at += 4) {
      words[word] = log[from + word];
      const below = word > 0 && spare > 0 ? log[from + word - 1] >>> (32 - spare) : 0;
      view.setInt32(at, (words[word] << spare) | below);
    }
    this.length = start + ((width + 7) >> 3);
    return from + words.length;
  }

  /** An odd head says that the value is not binary. One bit then has its code there: 0 for x and 1 for z. */
  private addUndriven(passed: number): void {
    if (this.width === 1) {
      this.length = this.head((passed << 4) | (this.words[0] >>> 1 > 1 ? 0b01 : 0b11));
    } else {
      const at = this.head((passed << 1) | 1);
      this.spell(this.array, at);
      this.length = at + this.width;
    }
  }

  /** A faster `varint`, for which there is room. Returns the place after it. */
  private head(value: number): number {
    const { array } = this;
    let at = this.length;
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) array[at++] = 0x80 | rest;
    array[at] = rest;
    return at + 1;
  }
}
