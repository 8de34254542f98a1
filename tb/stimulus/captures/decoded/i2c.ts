/** Rebuilds SCL and SDA from decoded I²C. Each byte keeps its time, and its bits are spread evenly. */
import { mayBeDisplay } from '../../../board/connectors.ts';
import { type Edge, gapsOf, numbersPackets, Rebuilder } from './edges.ts';
import { bytesIn, type NumberReader } from './numbers.ts';
import type { Row } from './table.ts';

const [SCL, SDA] = [1, 2];
const STANDARD_BIT_NS = 10_000;
/** The clocks from one byte to the next: in a transaction, and with a STOP, a START and an address between. */
const CLOCKS = { within: 9, across: 21 };
/** Where nothing else marks a transaction's end, a gap with room for an address does. */
const ROOM_FOR_AN_ADDRESS = 1.8;
const FIRST_RESERVED_ADDRESS = 0x78;

export class I2cRebuilder extends Rebuilder {
  readonly channels = [{ name: 'SCL' }, { name: 'SDA' }];
  readonly idle = SCL | SDA;
  private readonly hasPackets: boolean;
  private readonly hasStops: boolean;
  /** Each row is a whole message, and has no time but that of its start. */
  private readonly hasMessages: boolean;
  private readonly addressShift: number;
  private readonly byteGapNs: number;

  constructor(
    survey: Row[],
    private readonly numberOf: NumberReader,
    hints: { isFramed: boolean; address?: number },
  ) {
    super();
    const bytes = survey.filter(({ kind }) => kind === 'address' || kind === 'data');
    this.hasPackets = numbersPackets(survey);
    this.hasStops = survey.some(({ kind }) => kind === 'stop');
    this.byteGapNs = Math.min(...gapsOf(bytes));
    const isPacketEach = this.hasPackets && bytes.every(({ packet }, at) => packet !== bytes[at - 1]?.packet);
    this.bitNs = Math.min(this.byteGapNs / (isPacketEach ? CLOCKS.across : CLOCKS.within), STANDARD_BIT_NS);
    this.hasMessages = bytes.some(({ data }) => bytesIn(data).length > 1);
    if (this.hasMessages) this.bitNs = bitTimeOfMessages(bytes);
    this.addressShift = Number(this.showsEightBits(bytes, hints));
  }

  *edgesOf(row: Row): Generator<Edge> {
    const { kind, timeNs, durationNs } = row;
    if (kind === 'stop') yield* this.end();
    if (kind !== 'address' && kind !== 'data') return;
    if (this.hasMessages) return yield* this.message(row);
    if (durationNs) this.bitNs = durationNs / CLOCKS.within;
    if (kind === 'address') yield* this.begin(row, timeNs, row.isRefused);
    else if (row.address !== undefined && this.beginsTransaction(row)) {
      yield* this.begin(row, timeNs - CLOCKS.within * this.bitNs, false);
    }
    // Bytes before the first address are of a transaction whose beginning is lost.
    if (kind === 'data' && !this.last) return;
    if (kind === 'data') yield* this.byte(timeNs, this.numberOf(row, 'data'), row.isRefused);
    this.last = row;
  }

  *end(): Generator<Edge> {
    if (!this.last) return;
    this.last = undefined;
    for (const [step, lines] of [0, SCL, SCL | SDA].entries()) yield [this.endNs + (step * this.bitNs) / 4, lines];
  }

  private *message(row: Row): Generator<Edge> {
    yield* this.begin(
      row,
      Math.max(row.timeNs, this.last ? this.endNs + 2 * this.bitNs : -Infinity),
      row.isRefused && !row.data,
    );
    const bytes = bytesIn(row.data);
    for (const [at, data] of bytes.entries()) {
      // A host refuses the last byte that it reads.
      const isRefused = at === bytes.length - 1 && (row.isRead || row.isRefused);
      yield* this.byte(this.endNs, this.numberOf({ ...row, data }, 'data'), isRefused);
    }
  }

  private *begin(row: Row, timeNs: number, isRefused?: boolean): Generator<Edge> {
    if (!this.hasStops) yield* this.end();
    // After a byte, these make a repeated START.
    const steps = this.last ? [SDA, SCL | SDA, SCL, 0] : [SCL, 0];
    for (const [step, lines] of steps.entries()) yield [timeNs - ((steps.length - step) * this.bitNs) / 4, lines];
    const address = this.numberOf(row, 'address', 7 + this.addressShift) >> this.addressShift;
    yield* this.byte(timeNs, (address << 1) | Number(row.isRead), isRefused);
    this.last = row;
  }

  private *byte(timeNs: number, byte: number, isRefused = false): Generator<Edge> {
    const { bitNs } = this;
    const bits = (byte << 1) | Number(isRefused);
    for (let clock = 0; clock < CLOCKS.within; clock++) {
      const sda = (bits >> (8 - clock)) & 1 ? SDA : 0;
      yield [timeNs + clock * bitNs, sda];
      yield [timeNs + (clock + 0.25) * bitNs, sda | SCL];
      yield [timeNs + (clock + 0.75) * bitNs, sda];
    }
    this.endNs = timeNs + CLOCKS.within * bitNs;
  }

  private beginsTransaction(row: Row): boolean {
    const { last } = this;
    if (!last || last.address !== row.address || last.isRead !== row.isRead) return true;
    if (this.hasPackets && last.kind === 'data' && (row.packet ?? last.packet)) return row.packet !== last.packet;
    return row.timeNs - last.timeNs > ROOM_FOR_AN_ADDRESS * this.byteGapNs;
  }

  /** Logic 1 shows an address in 7 bits, or in 8 with or without R/W, and the file does not say which. */
  private showsEightBits(bytes: Row[], { isFramed, address }: { isFramed: boolean; address?: number }): boolean {
    const calls = bytes
      .filter((row) => row.address !== undefined)
      .map((row) => ({ ...row, shown: this.numberOf(row, 'address') }));
    if (calls.some(({ shown }) => shown > 0x7f)) return true;
    if (calls.some(({ shown, isRead }) => shown === address || (shown & 1 && !isRead))) return false;
    if (isFramed) return calls.some(({ shown, isRefused }) => shown >= FIRST_RESERVED_ADDRESS && !isRefused);
    const isDisplay = (candidate: number) => candidate === address || mayBeDisplay(candidate);
    return !calls.some(({ shown }) => isDisplay(shown)) && calls.some(({ shown }) => isDisplay(shown >> 1));
  }
}

/** The longest at which each message ends before the next, so that no haste is made up. */
function bitTimeOfMessages(rows: Row[]): number {
  const clocksOf = ({ data }: Row) => CLOCKS.across + CLOCKS.within * (bytesIn(data).length - 1);
  const fits = rows.slice(1).map(({ timeNs }, at) => (timeNs - rows[at].timeNs) / clocksOf(rows[at]));
  return Math.min(STANDARD_BIT_NS, ...fits.filter((bitNs) => bitNs > 0));
}
