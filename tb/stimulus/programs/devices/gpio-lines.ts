/** A board's GPIO lines, and the wires from some of them to the module. */
import type { Bench } from '../../../bench/bench.ts';
import { PIN } from '../../../board/pins.ts';
import { restingLevels } from '../../../board/wiring.ts';
import { drivePins } from '../../drive-pins.ts';
import type { HostBoard } from '../../host-board/host-board.ts';
import { I2cFollower } from '../../host-board/i2c-follower.ts';
import { LineRecord } from '../../traffic/line-record.ts';
import { FEWEST_LINES, I2C_LINES } from '../pi-lines.ts';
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

export const BIASES = FLAG.pullUp | FLAG.pullDown | FLAG.noPull;

export interface Line {
  readonly name: string;
  /** The module's pin that it is wired to, or 0. */
  readonly pin: number;
  flags: number;
  /** What it drives, if it is an output. */
  isHigh: boolean;
  /** The last of `BIASES` that the program chose, which outlasts a request. */
  bias: number;
  consumer: string;
  debounceUs: number;
}

export type LineChange = [offset: number, Partial<Pick<Line, 'flags' | 'isHigh' | 'debounceUs'>>];

const I2C = PIN.scl | PIN.sda;
/** These are moved by the board's I²C and SPI controllers too. */
const SERIAL = I2C | PIN.cs | PIN.sclk | PIN.sdi;
/** A Pi starts with the lines up to here pulled up, and the rest of its header pulled down. */
const LAST_PULLED_UP = 8;

export class GpioLines {
  readonly lines: readonly Line[];
  readonly record = new LineRecord();
  /** Counts the times at which a claimed line may have ceased to be an output. */
  configuration = 0;
  /** The module's pins that a line drives. */
  private outputs = 0;
  private readonly listeners = new Set<() => void>();
  /** The chips of `--device`, for a program that makes I²C by itself. */
  private readonly others?: { scl: Line; sda: Line; follower: I2cFollower };

  constructor(
    private readonly bench: Bench,
    private readonly hostBoard: HostBoard,
  ) {
    const { board } = bench;
    const { wiring, vdd = 0, inputs, devices } = hostBoard.plan;
    const length = Math.max(FEWEST_LINES - 1, vdd, ...wiring.values(), ...inputs.map(({ place }) => place)) + 1;
    const pins = new Map(Array.from(wiring, ([pin, offset]) => [offset, PIN[pin]]));
    const idle = { flags: FLAG.input, isHigh: false, bias: 0, consumer: '', debounceUs: 0 };
    this.lines = Array.from({ length }, (_, offset) => ({ name: `${offset}`, pin: pins.get(offset) ?? 0, ...idle }));
    const [scl, sda] = (['scl', 'sda'] as const).map((pin) => this.lines[wiring.get(pin) ?? I2C_LINES[pin]]);
    const follower = new I2cFollower(hostBoard.devices.call);
    if (devices.length > 0 && !((scl.pin | sda.pin) & ~I2C)) this.others = { scl, sda, follower };
    board.drive(restingLevels(board.connector.bus, wiring.has('cs') ? PIN.cs : 0));
    const serial = [...pins].filter(([, pin]) => pin & SERIAL);
    board.onPins((before, after) => {
      if ((before ^ after) & SERIAL) this.record.set(serial.map(([offset, pin]) => [`${offset}`, (after & pin) !== 0]));
      this.tellListeners();
    });
    this.followInputs();
  }

  /** Changes some lines at one instant. A wire to the module that nothing drives or pulls keeps its level. */
  change(changes: LineChange[]): void {
    const { board } = this.bench.wait(CALL_NS.gpio);
    const { hostBoard } = this;
    const moved: [string, boolean][] = [];
    let word = board.hostPins;
    for (const [offset, { flags, isHigh, debounceUs }] of changes) {
      const line = this.lines[offset];
      const { pin } = line;
      line.isHigh = isHigh ?? line.isHigh;
      if (flags !== undefined) {
        if (line.flags & FLAG.used && line.flags & ~flags & FLAG.output) this.configuration++;
        Object.assign(line, { flags, bias: flags & BIASES || line.bias, debounceUs: debounceUs ?? line.debounceUs });
      }
      const own = driven(line);
      const level = own ?? (pin & I2C ? true : pulled(line));
      if (level !== undefined) word = level ? word | pin : word & ~pin;
      this.outputs = own === undefined ? this.outputs & ~pin : this.outputs | pin;
      if (offset === hostBoard.plan.vdd) hostBoard.power(own === true);
      else if (line.flags & FLAG.output) moved.push([line.name, line.isHigh]);
    }
    this.record.set(moved);
    drivePins(this.bench, this.withOthers(word), this.outputs);
    this.tellListeners();
  }

  /** Ends a claim. An output goes on driving, as on a Raspberry Pi. */
  free(offset: number): void {
    const line = this.lines[offset];
    Object.assign(line, { flags: driven(line) === undefined ? FLAG.input : FLAG.output, consumer: '', debounceUs: 0 });
    this.configuration++;
  }

  /** A program's read, which takes time. */
  sample(offsets: number[]): boolean[] {
    this.bench.wait(CALL_NS.gpio);
    return offsets.map((offset) => {
      const isHigh = this.levelOf(offset);
      if (isHigh === undefined) this.hostBoard.noteOpen(offset);
      return isHigh ?? false;
    });
  }

  /** Calls `listener` at each edge of a line, until the returned function is called. */
  watch(offset: number, listener: (isHigh: boolean) => void): () => void {
    let isHigh = this.levelOf(offset) ?? false;
    const look = () => {
      if ((this.levelOf(offset) ?? false) === isHigh) return;
      isHigh = !isHigh;
      listener(isHigh);
    };
    this.listeners.add(look);
    return () => this.listeners.delete(look);
  }

  private tellListeners(): void {
    if (this.listeners.size > 0) for (const listener of this.listeners) listener();
  }

  private followInputs(): void {
    const timeNs = this.hostBoard.nextChangeNs();
    if (!Number.isFinite(timeNs)) return;
    this.bench.board.at(timeNs, () => {
      this.tellListeners();
      this.followInputs();
    });
  }

  private withOthers(word: number): number {
    if (!this.others) return word;
    const { scl, sda, follower } = this.others;
    const isReleased = driven(sda) ?? true;
    follower.follow(driven(scl) ?? true, isReleased);
    return isReleased && !follower.pullsSda ? word | sda.pin : word & ~sda.pin;
  }

  /** Undefined for a line that is low only because nothing is there. */
  private levelOf(offset: number): boolean | undefined {
    const { board } = this.bench;
    const line = this.lines[offset];
    const { pin } = line;
    if (pin & I2C) return (board.levels & pin) !== 0;
    const own = driven(line) ?? this.hostBoard.isHigh(offset);
    if (own !== undefined) return own;
    if (pin & board.chipDrives) return (board.chipLevels & pin) !== 0;
    if (pin) return pulled(line) ?? (board.hostPins & pin) !== 0;
    // The board has resistors on its I²C lines, which no setting overrules.
    if (offset === I2C_LINES.sda) return !this.others?.follower.pullsSda;
    return offset === I2C_LINES.scl || (pulled(line) ?? (offset <= LAST_PULLED_UP || undefined));
  }
}

const driven = ({ flags, isHigh }: Line) =>
  flags & FLAG.output && !(flags & (isHigh ? FLAG.openDrain : FLAG.openSource)) ? isHigh : undefined;

const pulled = ({ bias }: Line) => (bias & (FLAG.pullUp | FLAG.pullDown) ? bias === FLAG.pullUp : undefined);
