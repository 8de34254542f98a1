import { BENCH_BITS } from '../pinout.ts';

/** After an edge of `clk`, the pins rest this long. */
const AFTER_EDGE_NS = 20;
/** With `sys_clk`, a change of a pin gets so many cycles for each that half a period of `clk` gets, and 16 at least. */
const CYCLES_FOR_A_PIN = { times: 2, least: 16 };

/** A line of the file that a bench reads. */
export interface Line {
  /** The levels of the inputs, as `inputFields` lays them out. They stand for `holdNs`. */
  pins: number;
  holdNs: number;
  /** Then `clk` runs for so many periods. With `rows`, that is how long it waits for each of so many rows. */
  clocks: number;
  rows: number;
  /** Only `clk` has changed. */
  isEdge: boolean;
  /** The output pins that the port may be driving at the end of the line. */
  may: number;
}

/** All that is done to a port's inputs in one test, with the edges of the oscillator worked in. */
export class Stimulus {
  readonly lines: Line[] = [];
  readonly halfNs: number;
  /** Those that the lines so far take at the least. */
  private edges = 0;
  private untilEdgeNs: number;
  private pins = 0;
  private may = 0;

  constructor(
    clockHz: number,
    private readonly sysClocks?: number,
  ) {
    this.halfNs = Math.round(5e8 / clockHz);
    this.untilEdgeNs = this.halfNs;
  }

  get clocks(): number {
    return this.edges / 2;
  }

  /** Sets all pins but `clk` for a time, by whose end the port drives only `may`. Returns the number of that line. */
  hold(pins: number, ns: number, may: number): number {
    const meanwhile = this.may | may;
    this.pins = pins | (this.pins & 1);
    let [leftNs, isEdge] = [ns, false];
    for (; leftNs >= this.untilEdgeNs; isEdge = true) {
      this.add({ holdNs: this.untilEdgeNs, isEdge, may: meanwhile });
      leftNs -= this.untilEdgeNs;
      this.toggle();
    }
    this.untilEdgeNs -= leftNs;
    this.may = may;
    return this.add({ holdNs: leftNs, isEdge });
  }

  /** Lets the oscillator run. Returns the number of the line. */
  run(clocks: number, rows = 0): number {
    const line = this.add({ holdNs: this.untilEdgeNs, clocks: Math.max(Math.ceil(clocks), 1), rows });
    if (rows === 0) this.edges += 2 * this.lines[line].clocks;
    this.toggle();
    this.untilEdgeNs -= AFTER_EDGE_NS;
    this.add({ holdNs: AFTER_EDGE_NS });
    return line;
  }

  /** The file. Its times are nanoseconds, or with `sysClocks` to half a period of `clk`, cycles of `sys_clk`. */
  get text(): string {
    const { sysClocks } = this;
    const forPins = Math.max(CYCLES_FOR_A_PIN.times * (sysClocks ?? 0), CYCLES_FOR_A_PIN.least);
    const lines = this.lines.map(({ pins, holdNs, clocks, rows, isEdge }) => {
      const hold = sysClocks ? (isEdge ? sysClocks : forPins) : Math.max(holdNs, 1);
      return `${pins} ${hold} ${clocks} ${rows}\n`;
    });
    return `${sysClocks ?? this.halfNs}\n${lines.join('')}`;
  }

  private toggle(): void {
    this.pins ^= 1 << BENCH_BITS.clk;
    this.edges++;
    this.untilEdgeNs = this.halfNs;
  }

  private add({ holdNs = 0, clocks = 0, rows = 0, isEdge = true, may = this.may }: Partial<Line>): number {
    return this.lines.push({ pins: this.pins, holdNs, clocks, rows, isEdge, may }) - 1;
  }
}
