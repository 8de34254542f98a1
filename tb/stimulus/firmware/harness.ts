/** The wires from a microcontroller to a module and the rest of its board. The chip is run up to the moment only when one changes or is read. */
import type { Bench } from '../../bench/bench.ts';
import type { Board } from '../../board/board.ts';
import { DATA, PIN } from '../../board/pins.ts';
import { restingLevels } from '../../board/wiring.ts';
import { drivePins } from '../drive-pins.ts';
import type { HostBoard } from '../host-board/host-board.ts';
import { LineRecord } from '../traffic/line-record.ts';
import { arduinoName } from './arduino-pins.ts';
import { DeviceBus } from './device-bus.ts';
import { type Mcu, type Pad, PORT_LETTERS, SUPPLY_VOLTS } from './mcus/mcu.ts';
import { bitOfPad, hasBit, merge, Outputs, setBit } from './pad-bits.ts';

const OPEN_DRAIN = PIN.scl | PIN.sda;

export class Harness {
  /** Every pad, wired or not. */
  readonly lines = new LineRecord();
  /** When `holdInputs` next has something to do. */
  nextInputNs = 0;
  private readonly board: Board;
  private readonly wires: { pin: number; port: number; bit: number }[];
  private readonly deviceBuses: DeviceBus[];
  private readonly padNames: string[];
  private readonly pulledLow = new Uint8Array(PORT_LETTERS.length);
  /** What `--input` does to the pads. */
  private readonly held = new Outputs();
  /** The board's pins that lead to neither the module nor a device. */
  private readonly unwired = new Uint8Array(PORT_LETTERS.length);
  private word: number;
  private dataOutputs = 0;

  constructor(
    private readonly bench: Bench,
    mcu: Mcu,
    readonly hostBoard: HostBoard,
    /** The last instruction may run a little past the end of the run, but the chip's time does not. */
    private readonly endNs: number,
  ) {
    const { board } = bench;
    const { wiring, vdd } = hostBoard.plan;
    this.board = board;
    this.wires = Array.from(wiring, ([pin, pad]) => ({ pin: PIN[pin], port: pad >> 3, bit: bitOfPad(pad) }));
    this.deviceBuses = DeviceBus.allOn(mcu, hostBoard);
    const wired = [...wiring.values(), vdd, ...this.deviceBuses.flatMap((bus) => bus.pulledUp)];
    for (const pad of mcu.pins) setBit(this.unwired, pad, !wired.includes(pad));
    this.padNames = Array.from({ length: 8 * PORT_LETTERS.length }, (_, pad) => arduinoName(mcu, pad));
    this.word = restingLevels(board.connector.bus, wiring.has('cs') ? PIN.cs : 0);
    board.drive(this.word);
  }

  /** One port's outputs have changed. A wire that nothing drives or pulls up keeps its level. */
  drive(timeNs: number, outputs: Outputs, changedPort: number): void {
    const { driven, high } = outputs;
    this.record(changedPort, driven[changedPort] & ~high[changedPort]);
    this.switchSupply(timeNs, outputs);
    let { word } = this;
    let dataOutputs = 0;
    for (const { pin, port, bit } of this.wires) {
      if (high[port] & bit || (pin & OPEN_DRAIN && !(driven[port] & bit))) word |= pin;
      else if (driven[port] & bit) word &= ~pin;
      if (driven[port] & bit) dataOutputs |= pin & DATA;
    }
    for (const bus of this.deviceBuses) if (bus.follow(outputs) && bus.isModules) word &= ~PIN.sda;
    if (word === this.word && dataOutputs === this.dataOutputs) return;
    this.word = word;
    this.dataOutputs = dataOutputs;
    this.catchUp(timeNs);
    drivePins(this.bench, word, dataOutputs);
  }

  /** The levels that a port's pads read: an output its own, and an input what drives it, or else its pull-up. */
  sense({ driven, high }: Outputs, sensedPort: number): number {
    const { board, held } = this;
    let sensed = merge(high[sensedPort], held.high[sensedPort], held.driven[sensedPort]);
    for (const bus of this.deviceBuses) sensed = bus.sense(sensedPort, sensed);
    for (const { pin, port, bit } of this.wires) {
      if (port !== sensedPort || driven[port] & bit || !(pin & OPEN_DRAIN || pin & board.chipDrives)) continue;
      sensed = (pin & OPEN_DRAIN ? board.levels : board.chipLevels) & pin ? sensed | bit : sensed & ~bit;
    }
    return merge(sensed, high[sensedPort], driven[sensedPort]);
  }

  /** Undefined for a pad that nothing drives or pulls. */
  voltsAt(timeNs: number, outputs: Outputs, pad: Pad): number | undefined {
    const held = hasBit(outputs.driven, pad) ? undefined : this.hostBoard.voltsAt(pad, timeNs);
    if (held !== undefined) return held;
    if (this.sense(outputs, pad >> 3) & bitOfPad(pad)) return SUPPLY_VOLTS;
    return hasBit(outputs.driven, pad) || [...this.hostBoard.plan.wiring.values()].includes(pad) ? 0 : undefined;
  }

  /** The program has read a port. If it is not known for which bits, all count, unless some input is connected. */
  noteOpenPads(timeNs: number, { driven, high }: Outputs, port: number, wanted?: number): void {
    const connected = high[port] | this.held.driven[port];
    const open = this.unwired[port] & ~driven[port] & ~connected;
    const isAnyConnected = connected & ~driven[port] || this.wires.some((wire) => wire.port === port);
    const noted = open & (wanted ?? (isAnyConnected ? 0 : 0xff));
    for (let bit = 0; noted >> bit; bit++) if ((noted >> bit) & 1) this.hostBoard.noteOpen(8 * port + bit, { timeNs });
  }

  /** False if no input has changed since the last call. */
  holdInputs(timeNs: number): boolean {
    const { hostBoard, held } = this;
    if (timeNs < this.nextInputNs) return false;
    this.nextInputNs = hostBoard.nextChangeNs(timeNs);
    for (const { place } of hostBoard.plan.inputs) {
      const isHigh = hostBoard.isHigh(place, timeNs);
      setBit(held.driven, place, isHigh !== undefined);
      setBit(held.high, place, isHigh === true);
    }
    return true;
  }

  catchUp(timeNs: number): void {
    if (timeNs > this.board.timeNs) this.board.advanceTo(Math.min(timeNs, this.endNs));
  }

  private switchSupply(timeNs: number, { driven, high }: Outputs): void {
    const { vdd } = this.hostBoard.plan;
    if (vdd === undefined) return;
    this.catchUp(timeNs);
    this.hostBoard.power(hasBit(driven, vdd) && hasBit(high, vdd));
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
