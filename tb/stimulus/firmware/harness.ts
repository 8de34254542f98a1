/** The wires between a microcontroller and a module. The chip is run up to the moment only when one changes or is read. */
import type { Bench } from '../../bench/bench.ts';
import type { Board } from '../../board/board.ts';
import { DATA, PIN } from '../../board/pins.ts';
import { restingLevels } from '../../board/wiring.ts';
import { drivePins } from '../drive-pins.ts';
import type { Wiring } from '../host-wiring.ts';
import { LineRecord } from '../traffic/line-record.ts';
import { arduinoName } from './arduino-pins.ts';
import { type Mcu, PORT_LETTERS } from './mcus/mcu.ts';

/** What the microcontroller does with its pads, a byte for each port. A high level on an input is its pull-up. */
export class Outputs {
  readonly driven = new Uint8Array(PORT_LETTERS.length);
  readonly high = new Uint8Array(PORT_LETTERS.length);
}

const OPEN_DRAIN = PIN.scl | PIN.sda;

export class Harness {
  /** Every pad, wired or not. */
  readonly lines = new LineRecord();
  private readonly board: Board;
  private readonly wires: { pin: number; port: number; bit: number }[];
  private readonly padNames: string[];
  private readonly pulledLow = new Uint8Array(PORT_LETTERS.length);
  private word: number;
  private dataOutputs = 0;

  constructor(
    private readonly bench: Bench,
    mcu: Mcu,
    wiring: Wiring,
    /** The last instruction may run a little past the end of the run, but the chip's time does not. */
    private readonly endNs: number,
  ) {
    const { board } = bench;
    this.board = board;
    this.wires = Array.from(wiring, ([pin, pad]) => ({ pin: PIN[pin], port: pad >> 3, bit: 1 << (pad & 7) }));
    this.padNames = Array.from({ length: 8 * PORT_LETTERS.length }, (_, pad) => arduinoName(mcu, pad));
    this.word = restingLevels(board.connector.bus, wiring.has('cs') ? PIN.cs : 0);
    board.drive(this.word);
  }

  /** One port's outputs have changed. A wire that nothing drives or pulls up keeps its level. */
  drive(timeNs: number, { driven, high }: Outputs, changedPort: number): void {
    this.record(changedPort, driven[changedPort] & ~high[changedPort]);
    let { word } = this;
    let dataOutputs = 0;
    for (const { pin, port, bit } of this.wires) {
      if (high[port] & bit || (pin & OPEN_DRAIN && !(driven[port] & bit))) word |= pin;
      else if (driven[port] & bit) word &= ~pin;
      if (driven[port] & bit) dataOutputs |= pin & DATA;
    }
    if (word === this.word && dataOutputs === this.dataOutputs) return;
    this.word = word;
    this.dataOutputs = dataOutputs;
    this.catchUp(timeNs);
    drivePins(this.bench, word, dataOutputs);
  }

  /** The levels that a port's pads read: the module's where it drives them, else their own. */
  sense(timeNs: number, { high }: Outputs, sensedPort: number): number {
    this.catchUp(timeNs);
    const { chipDrives, chipLevels, levels } = this.board;
    let sensed = high[sensedPort];
    for (const { pin, port, bit } of this.wires) {
      if (port !== sensedPort || !(pin & (OPEN_DRAIN | chipDrives))) continue;
      sensed = (pin & OPEN_DRAIN ? levels : chipLevels) & pin ? sensed | bit : sensed & ~bit;
    }
    return sensed;
  }

  catchUp(timeNs: number): void {
    if (timeNs > this.board.timeNs) this.board.advanceTo(Math.min(timeNs, this.endNs));
  }

  private record(port: number, low: number): void {
    const changed = low ^ this.pulledLow[port];
    if (changed === 0) return;
    this.pulledLow[port] = low;
    const levels: [string, boolean][] = [];
    for (let bit = 0; bit < 8; bit++) {
      if ((changed >> bit) & 1) levels.push([this.padNames[8 * port + bit], ((low >> bit) & 1) === 0]);
    }
    this.lines.set(levels);
  }
}
