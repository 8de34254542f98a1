/** Rebuilds a serial bus from decoded SPI, in mode 3. Each word keeps its time, and its bits are spread evenly. */
import { type Edge, gapsOf, numbersPackets, Rebuilder } from './edges.ts';
import { type NumberReader, widthOf } from './numbers.ts';
import type { Row } from './table.ts';

const [CS, SCK, MOSI, MISO] = [1, 2, 4, 8];
const LONGEST_BIT_NS = 1000;
/** RS, R/W and a byte: a whole frame of an OLED-0010 or an RS0012. */
const WINSTAR_FRAME = 10;
/** Where nothing else marks a frame's end, a gap of so many times the shortest does. */
const LONG_GAP = 1.5;

export class SpiRebuilder extends Rebuilder {
  readonly channels: Rebuilder['channels'];
  readonly idle = CS | SCK;
  private readonly bits: number;
  private readonly isLowFirst: boolean;
  private readonly framing: 'rows' | 'packets' | 'start bytes' | 'gaps';
  private readonly wordGapNs: number;

  constructor(
    survey: Row[],
    private readonly numberOf: NumberReader,
  ) {
    super();
    const words = survey.filter(({ kind }) => kind === 'result');
    const values = words.map((row) => numberOf(row, 'data', 32));
    this.bits = wordBits(Math.max(...words.map(({ data = '' }) => widthOf(data) ?? 0)), Math.max(...values));
    // In a US2066's frames, every byte but the first has four zeros at its end.
    const fitsUs2066 = (isLowFirst: boolean) => {
      const bytes = values.flatMap((value) => bytesOf(onWire(value, this.bits, isLowFirst)));
      const fitting = bytes.filter((byte) => isStartByte(byte) || byte.endsWith('0000'));
      return bytes.some(isStartByte) && fitting.length > 0.9 * bytes.length;
    };
    this.isLowFirst = !fitsUs2066(false) && fitsUs2066(true);
    if (survey.some(({ kind }) => kind !== 'result')) this.framing = 'rows';
    else if (numbersPackets(words)) this.framing = 'packets';
    else this.framing = fitsUs2066(this.isLowFirst) ? 'start bytes' : 'gaps';
    this.wordGapNs = Math.min(...gapsOf(words));
    this.bitNs = Math.min(this.wordGapNs / (this.bits + 2), LONGEST_BIT_NS);
    const remark = this.isLowFirst ? 'low bit first' : undefined;
    const miso = words.some(({ miso }) => miso !== undefined) ? [{ name: 'MISO', remark }] : [];
    this.channels = [{ name: 'CS' }, { name: 'SCK' }, { name: 'MOSI', remark }, ...miso];
  }

  *edgesOf(row: Row): Generator<Edge> {
    if (row.kind !== 'result') return yield* this.end();
    const { timeNs, durationNs } = row;
    const wire = (column: 'data' | 'miso') => onWire(this.numberOf(row, column, this.bits), this.bits, this.isLowFirst);
    const [mosi, miso] = [wire('data'), row.miso === undefined ? '' : wire('miso')];
    if (this.last && this.beginsFrame(row, this.last, mosi)) yield* this.end();
    if (durationNs) this.bitNs = durationNs / this.bits;
    const { bitNs } = this;
    if (!this.last) yield [timeNs - bitNs / 2, SCK];
    for (let at = 0; at < this.bits; at++) {
      const data = (mosi[at] === '1' ? MOSI : 0) | (miso[at] === '1' ? MISO : 0);
      yield [timeNs + at * bitNs, data];
      yield [timeNs + (at + 0.5) * bitNs, data | SCK];
    }
    this.endNs = timeNs + this.bits * bitNs;
    this.last = row;
  }

  *end(): Generator<Edge> {
    if (this.last) yield [this.endNs, this.idle];
    this.last = undefined;
  }

  private beginsFrame(row: Row, last: Row, mosi: string): boolean {
    if (this.framing === 'rows') return false;
    if (this.framing === 'packets') return row.packet !== last.packet;
    if (this.framing === 'start bytes') return isStartByte(mosi.slice(0, 8));
    return this.bits > 8 || row.timeNs - last.timeNs > LONG_GAP * this.wordGapNs;
  }
}

/** The table does not state the analyser's word size. In hexadecimal, 10 bits may be shown as 12 or 16. */
function wordBits(shownBits: number, largest: number): number {
  const bits = Math.max(shownBits, 8 * Math.ceil(largest.toString(2).length / 8));
  return bits > 8 && bits <= 16 && largest < 2 ** WINSTAR_FRAME ? WINSTAR_FRAME : Math.min(bits, 32);
}

function onWire(value: number, bits: number, isLowFirst: boolean): string {
  const topFirst = value.toString(2).padStart(bits, '0');
  return isLowFirst ? [...topFirst].reverse().join('') : topFirst;
}

const bytesOf = (bits: string) => bits.match(/.{1,8}/g) ?? [];
const isStartByte = (bits: string) => /^11111..0$/.test(bits);
