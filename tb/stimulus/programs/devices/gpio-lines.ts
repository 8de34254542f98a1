/** A board's GPIO lines, and the wires from some of them to the module. */
import type { Bench } from '../../../bench/bench.ts';
import { PIN } from '../../../board/pins.ts';
import { restingLevels } from '../../../board/wiring.ts';
import { drivePins } from '../../drive-pins.ts';
import type { Wiring } from '../../host-wiring.ts';
import { LineRecord } from '../../traffic/line-record.ts';
import { FEWEST_LINES } from '../pi-lines.ts';
import { CALL_NS } from './device.ts';

/** GPIO_V2_LINE_FLAG, in which the older ABI's flags are kept too. */
export const FLAG = {
  used: 1 << 0,
  activeLow: 1 << 1,
  input: 1 << 2,
  output: 1 << 3,
  rising: 1 << 4,
  falling: 1 << 5,
  openDrain: 1 << 6,
  openSource: 1 << 7,
  pullUp: 1 << 8,
  pullDown: 1 << 9,
  noPull: 1 << 10,
  realTime: 1 << 11,
};

export interface Line {
  flags: number;
  /** What it drives, if it is an output. */
  isHigh: boolean;
  consumer: string;
  debounceUs: number;
}

const I2C = PIN.scl | PIN.sda;
/** These are moved by the board's I²C and SPI controllers too. */
const SERIAL = I2C | PIN.cs | PIN.sclk | PIN.sdi;

export class GpioLines {
  readonly lines: readonly Line[];
  readonly record = new LineRecord();
  private readonly pins = new Map<number, number>();
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly bench: Bench,
    wiring: Wiring,
  ) {
    const { board } = bench;
    const length = Math.max(FEWEST_LINES, ...Array.from(wiring.values(), (offset) => offset + 1));
    this.lines = Array.from({ length }, () => ({ flags: FLAG.input, isHigh: false, consumer: '', debounceUs: 0 }));
    for (const [pin, offset] of wiring) this.pins.set(offset, PIN[pin]);
    board.drive(restingLevels(board.connector.bus, wiring.has('cs') ? PIN.cs : 0));
    const serial = [...this.pins].filter(([, pin]) => pin & SERIAL);
    board.onPins((before, after) => {
      if ((before ^ after) & SERIAL) this.record.set(serial.map(([offset, pin]) => [`${offset}`, (after & pin) !== 0]));
      for (const listener of this.listeners) listener();
    });
  }

  /** Changes some lines at one instant. A wire that nothing drives or pulls keeps its level. */
  change(changes: [offset: number, Partial<Line>][]): void {
    const { board } = this.bench.wait(CALL_NS.gpio);
    const moved: [string, boolean][] = [];
    let word = board.hostPins;
    for (const [offset, change] of changes) {
      Object.assign(this.lines[offset], change);
      const pin = this.pins.get(offset) ?? 0;
      const isHigh = this.driven(offset) ?? (pin & I2C ? true : this.pulled(offset));
      if (isHigh !== undefined) word = isHigh ? word | pin : word & ~pin;
      if (this.lines[offset].flags & FLAG.output) moved.push([`${offset}`, this.lines[offset].isHigh]);
    }
    let outputs = 0;
    for (const [offset, pin] of this.pins) if (this.driven(offset) !== undefined) outputs |= pin;
    this.record.set(moved);
    drivePins(this.bench, word, outputs);
  }

  /** A program's read, which takes time. */
  sample(offsets: number[]): boolean[] {
    this.bench.wait(CALL_NS.gpio);
    return offsets.map((offset) => this.isHigh(offset));
  }

  isHigh(offset: number): boolean {
    const { chipDrives, chipLevels, hostPins, levels } = this.bench.board;
    const pin = this.pins.get(offset) ?? 0;
    if (pin & I2C) return (levels & pin) !== 0;
    const own = this.driven(offset);
    if (own !== undefined) return own;
    if (pin & chipDrives) return (chipLevels & pin) !== 0;
    return this.pulled(offset) ?? (hostPins & pin) !== 0;
  }

  /** Calls `listener` whenever a line may have changed, until the returned function is called. */
  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private driven(offset: number): boolean | undefined {
    const { flags, isHigh } = this.lines[offset];
    return flags & FLAG.output && !(flags & (isHigh ? FLAG.openDrain : FLAG.openSource)) ? isHigh : undefined;
  }

  private pulled(offset: number): boolean | undefined {
    const { flags } = this.lines[offset];
    return flags & (FLAG.pullUp | FLAG.pullDown) ? (flags & FLAG.pullUp) !== 0 : undefined;
  }
}
