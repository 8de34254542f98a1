/** Reads the value changes of a VCD, keeping only those of the tapped signals. */
import { DATA, PIN } from '../../board/pins.ts';
import { InputError, quote } from '../../input/input-error.ts';
import {
  type Capture,
  type CaptureOptions,
  LEVEL_CHARACTERS,
  maskOfTaps,
  type Sample,
  type Source,
  type Tap,
  withLevel,
} from './capture.ts';
import { parseSampleRate } from './sample-rate.ts';
import { TextScanner } from './text-scanner.ts';
import { idKey, readSection, readVcdHeader, type VcdHeader } from './vcd-header.ts';

const SIGROK_RATE = /Acquisition with .{1,40} at (\d.{0,20}?Hz)/;
/** These write a fine timescale, whatever the rate that they sampled at. */
const ANALYSERS = /saleae|sigrok|kingst|digilent|dsview|logic analy[sz]er/i;
const BITS = new RegExp(`^[${LEVEL_CHARACTERS.replace('-', '\\-')}]+$`);
const SHARED = DATA | PIN.sda;

export function openVcd(source: Source, options: CaptureOptions): Capture {
  const file = source.name;
  const header = readVcdHeader(new TextScanner(source));
  const { channels, remarks, tickNs = 0 } = header;
  const statedRate = SIGROK_RATE.exec(remarks)?.[1];
  const sampleHz = options.sampleHz ?? (statedRate && parseSampleRate(statedRate, { file }));
  const resolutionNs = tickNs > 1 ? tickNs : 0;
  return {
    file,
    channels,
    remarks,
    sampleNs: sampleHz ? 1e9 / sampleHz : ANALYSERS.test(remarks) ? undefined : resolutionNs,
    samples: (taps, resting) => new VcdBody(new TextScanner(source), header, taps, resting).samples(),
  };
}

class VcdBody {
  private readonly tapsOfSignal: (Tap[] | undefined)[];
  private readonly eagerPins: number;
  /** Whether any signal has had a value yet. */
  private begun = false;
  /** Whether a tapped signal has had a 0 or a 1 yet. */
  private known = false;
  /** The pins of `SHARED` that are X. */
  private xPins = 0;

  constructor(
    private readonly scanner: TextScanner,
    private readonly header: VcdHeader,
    taps: Tap[],
    private levels: number,
  ) {
    for (let word = 0; word < header.words && scanner.nextWord(); ) word++;
    this.eagerPins = maskOfTaps(taps.filter(({ eager }) => eager));
    this.tapsOfSignal = Array.from({ length: header.signals.size }, () => undefined);
    for (const { signal } of taps) this.tapsOfSignal[signal] = taps.filter((tap) => tap.signal === signal);
  }

  *samples(): Generator<Sample> {
    const { scanner } = this;
    const { tickNs } = this.header;
    if (!tickNs) throw scanner.error('there is no $timescale, so the unit of time is unknown');
    let ticks = 0;
    let reported: number | undefined;
    let reportedX = 0;
    const sample = (): Sample => {
      reported = this.levels;
      reportedX = this.xPins;
      const timeNs = Math.round(ticks * tickNs);
      return reportedX ? { timeNs, levels: reported, hasX: true } : { timeNs, levels: reported };
    };
    try {
      while (scanner.nextWord()) {
        const lead = scanner.text[scanner.start];
        if (lead !== '#' && lead !== '$') {
          const before = this.levels;
          this.readChange(lead);
          if ((before ^ this.levels) & this.eagerPins) yield sample();
          continue;
        }
        const next = lead === '#' ? this.readTimestamp(ticks) : ticks;
        // The first `$dumpvars` gives starting levels; what follows it at the same time is an edge.
        const settled =
          lead === '#' ? next > ticks : this.readCommand() === '$end' && this.known && reported === undefined;
        if (settled && this.begun && (this.levels !== reported || this.xPins !== reportedX)) yield sample();
        ticks = next;
      }
      yield sample();
    } catch (error) {
      if (!(error instanceof InputError && scanner.atBrokenEnd)) throw error;
      yield { ...sample(), brokenLine: scanner.line };
    }
  }

  private readTimestamp(previous: number): number {
    const { scanner } = this;
    const { text, start, end } = scanner;
    let ticks = end > start + 1 ? 0 : Number.NaN;
    for (let at = start + 1; at < end; at++) {
      const digit = text.charCodeAt(at) - 48;
      ticks = digit >= 0 && digit <= 9 ? ticks * 10 + digit : Number.NaN;
    }
    if (Number.isNaN(ticks)) {
      if (!/^#\d+\.\d+$/.test(scanner.current)) throw scanner.error(`${quote(scanner.current)} is not a timestamp`);
      ticks = Number(scanner.current.slice(1));
    }
    if (ticks < previous) throw scanner.error(`time runs backwards, from #${previous} to ${quote(scanner.current)}`);
    return ticks;
  }

  /** `$dumpvars` and its kin enclose ordinary changes; any other section is skipped. */
  private readCommand(): string {
    const command = this.scanner.current.toLowerCase();
    const skipped = command !== '$end' && !command.startsWith('$dump');
    if (skipped && !readSection(this.scanner)) throw this.scanner.error(`${quote(command)} has no $end`);
    return command;
  }

  private readChange(lead: string): void {
    const { scanner } = this;
    this.begun = true;
    if (lead === '0' || lead === '1' || LEVEL_CHARACTERS.includes(lead)) {
      const joined = scanner.end > scanner.start + 1;
      const taps = joined ? this.tapsAt(scanner.start + 1) : this.tapsOfNextWord();
      if (taps) this.apply(taps, lead);
      return;
    }
    const { text, start, end } = scanner;
    if (!'bBrRsS'.includes(lead)) throw scanner.error(`${quote(scanner.current)} is not a value change`);
    const taps = this.tapsOfNextWord();
    if (!taps) return;
    const bits = text.slice(start + 1, end);
    if (!BITS.test(bits) || /r/i.test(lead)) throw scanner.error(`${quote(lead + bits)} is not a row of bits`);
    this.apply(taps, bits);
  }

  private tapsOfNextWord(): Tap[] | undefined {
    if (!this.scanner.nextWord()) throw this.scanner.error('the last value has no identifier');
    return this.tapsAt(this.scanner.start);
  }

  private tapsAt(start: number): Tap[] | undefined {
    const { text, end } = this.scanner;
    const signal = this.header.signals.get(idKey(text, start, end));
    if (signal === undefined)
      throw this.scanner.error(`no $var declares the identifier ${quote(text.slice(start, end))}`);
    return this.tapsOfSignal[signal];
  }

  /** A short value is filled out on the left with 0, or with its first character if that is x or z. */
  private apply(taps: Tap[], bits: string): void {
    for (const { bit, pin } of taps) {
      const level = bit < bits.length ? bits[bits.length - 1 - bit] : bits[0] === '1' ? '0' : bits[0];
      this.known ||= level === '0' || level === '1';
      this.levels = withLevel(this.levels, pin, level);
      this.xPins = level === 'x' || level === 'X' ? this.xPins | (pin & SHARED) : this.xPins & ~pin;
    }
  }
}
