import { Board } from '../board/board.ts';
import { encode } from '../board/glass/characters.ts';
import type { Frame } from '../board/glass/frame.ts';
import { Glass } from '../board/glass/glass.ts';
import type { PinName } from '../board/pins.ts';
import { SUPPLIES, type Supply } from '../board/pins.ts';
import { type RamContents, ramContents } from '../board/ram-contents.ts';
import { choose } from '../input/choose.ts';
import { InputError } from '../input/input-error.ts';
import { parseTime } from '../input/quantities.ts';
import { type Diagnostic, Diagnostics } from '../observe/diagnostics.ts';
import { attachMonitors, type Monitors } from '../observe/monitors/monitors.ts';
import { startWaveforms, type WaveFile, writeViews } from '../observe/waves/wave-files.ts';
import type { Waveforms } from '../observe/waves/waveforms.ts';
import { EndlessPoll, letBusyPass, pollBusy } from './busy-waits.ts';
import { type After, type Driver, playOf, takeAll } from './drivers.ts';
import { bootSteps, FirstBoot } from './first-boot.ts';
import type { Host } from './hosts/host.ts';
import { hostFor } from './hosts/hosts.ts';
import type { I2cHost } from './hosts/i2c-host.ts';
import type { ParallelHost } from './hosts/parallel-host.ts';
import { type SerialHost, topFirst } from './hosts/serial-host.ts';
import { keepReads } from './keep-reads.ts';
import { type BenchOptions, resolveOptions } from './options.ts';
import { driveNamed, levelNamed, type NamedLevels } from './raw-pins.ts';
import { type Bytes, checkBus, checkBytes, checkNumber, type RawTraffic } from './requirements.ts';
import { RunningController } from './running-controller.ts';
import { type I2cMessage, type I2cOutcome, type SpiOptions, transferI2c, transferSpi } from './transfers.ts';

/** All that a run has shown. */
export interface Result extends Frame {
  formatVersion: 1;
  module: string;
  bus: string;
  timeNs: number;
  reads: number[];
  diagnostics: Diagnostic[];
}

/** Long enough for the power-on sequences too: 3 µs low, and 100 µs from then to the panel's supply. */
const RESET_PULSE_NS = 3000;
const RESET_RECOVERY_NS = 100_000;

export function createBench(options: BenchOptions = {}): Bench {
  return new Bench(options);
}

/** A display module with a host on its bus, a glass, and monitors. Calls take chip time and return the bench. */
export class Bench {
  /** @internal */
  readonly board: Board;
  /** @internal */
  readonly host: Host;
  /** @internal */
  readonly glass: Glass;
  /** @internal */
  readonly waveforms?: Waveforms;
  /** @internal */
  readonly firstBoot?: FirstBoot;
  readonly diagnostics: Diagnostics;
  /** The bytes that `readStatus` and `readData` have returned. */
  readonly reads: number[] = [];
  /** Whether each byte waits for the chip's busy time to pass. */
  pace: boolean;
  private readonly monitors?: Monitors;
  private readonly waveFiles: WaveFile[] = [];
  private readonly controller?: RunningController;
  private result?: Result;

  constructor(options: BenchOptions) {
    const { pace = true } = options;
    const setup = resolveOptions(options);
    this.board = new Board(setup);
    this.controller = setup.controller && new RunningController(this.board, setup.controller);
    this.host = hostFor(this.board, options);
    this.glass = new Glass(this.board);
    this.diagnostics = new Diagnostics(this.board);
    this.pace = pace;
    if (options.isBare) return;
    this.monitors = attachMonitors(this.board, this.diagnostics, { endsAnywhere: !!this.controller, ...options });
    if (this.controller) keepReads(this);
    if (setup.resetAfter)
      this.firstBoot = new FirstBoot(this, new Bench({ ...options, isBare: true }), setup.resetAfter);
    ({ waveforms: this.waveforms, files: this.waveFiles } = startWaveforms(this.board, this.diagnostics, options));
    this.saveWaves();
  }

  get timeNs(): number {
    return this.board.timeNs;
  }

  /** Runs a driver as the corners ask: once, or up to a reset of the host and then again. It must use the bench that it is given. */
  boot<Returned>(driver: Driver<Returned>): After<Returned, void> {
    return takeAll(bootSteps(this, playOf(driver))) as After<Returned, void>;
  }

  command(...bytes: Bytes): this {
    return this.send(false, checkBytes(bytes));
  }

  data(...bytes: Bytes): this {
    return this.send(true, checkBytes(bytes));
  }

  /** Data, encoded for the font table that is selected now. `⓪` to `⑦` are the CGRAM characters. */
  text(text: string): this {
    const codeOf = (character: string) =>
      character < '\x10' ? character.charCodeAt(0) : encode(this.board, character);
    return this.data([...text.normalize()].map(codeOf));
  }

  /** Nanoseconds, or a time such as `'1.5ms'`. */
  wait(time: number | string): this {
    const timeNs = typeof time === 'string' ? parseTime(time) : time;
    if (!(timeNs >= 0)) throw new InputError(`cannot wait for ${time} ns`);
    this.board.advanceTo(this.timeNs + Math.round(timeNs));
    return this.flushed();
  }

  readStatus(count = 1): number[] {
    return this.receive(false, count);
  }

  /** No dummy read is added or removed. */
  readData(count = 1): number[] {
    return this.receive(true, count);
  }

  /** Reads the status until BF is clear. If it never will be, this raises `endless-poll` and throws. */
  poll(): this {
    if (pollBusy(this.board, this.ownHost)) return this.flushed();
    this.monitors?.giveUp('poll');
    this.flushed();
    throw new EndlessPoll();
  }

  /** One lone strobe on a 4-bit bus. */
  nibble(value: number, kind: 'command' | 'data' = 'command'): this {
    const host = this.rawHost<ParallelHost>('nibble');
    checkNumber(value, 0xf, 'a nibble');
    if (this.pace) letBusyPass(this.board);
    host.writeStrobe(kind === 'data', value << 4);
    return this.flushed();
  }

  /** A raw I²C write up to STOP. Never paced. */
  i2c(address: number, ...bytes: Bytes): this {
    const write = checkBytes(bytes);
    const { acknowledged } = this.i2cTransfer({ address, write });
    // A probe has at most a control byte to lose.
    if (!acknowledged && write.length > 1) this.monitors?.giveUp('write');
    return this;
  }

  /** Writes and reads, joined by repeated STARTs and ended by a STOP. Never paced. */
  i2cTransfer(...messages: I2cMessage[]): I2cOutcome {
    const outcome = transferI2c(this.rawHost<I2cHost>('i2c'), messages);
    this.flushed();
    return outcome;
  }

  /** Clocks words out, and returns those that came back on SDO. Never paced. */
  spiTransfer(words: Iterable<number>, options: SpiOptions = {}): number[] {
    const heard = transferSpi(this.rawHost<SerialHost>('spi'), words, options);
    this.flushed();
    return heard;
  }

  /** Raw bytes of one chip-select period, top bit first. Never paced. */
  spi(...bytes: Bytes): this {
    return this.bits(
      checkBytes(bytes)
        .flatMap((byte) => topFirst(byte, 8))
        .join(''),
    );
  }

  /** Raw bits of one chip-select period, such as `'0000111000'`. Never paced. */
  bits(bits: string): this {
    const host = this.rawHost<SerialHost>('bits');
    if (/[^01]/.test(bits)) throw new InputError('bits are written with 0 and 1 alone');
    host.frame(Array.from(bits, Number));
    return this.flushed();
  }

  /** Pulses the reset pin, which does nothing to a module that has none. */
  reset(): this {
    this.host.pulseReset(RESET_PULSE_NS, RESET_RECOVERY_NS);
    return this.flushed();
  }

  power(supply: Supply, on: boolean): this {
    this.board.setSupply(choose('supply', supply, SUPPLIES), on);
    return this.flushed();
  }

  /** Sets some of the host's pins at one instant. `d` is D7..D0, or `'z'` to release them. */
  pins(levels: NamedLevels): this {
    driveNamed(this.board, levels);
    return this.flushed();
  }

  /** Changes inputs of the controller that are on no pin. */
  inputs(levels: Record<string, number | bigint>): this {
    if (!this.controller) throw new InputError('inputs are those of a controller, and this bench has none');
    this.controller.set(levels);
    return this.flushed();
  }

  /** The level on a wire of the connector, whoever drives it. */
  pin(name: PinName | 'd'): number {
    return levelNamed(this.board, name);
  }

  /** Any signal of the chip, by its path in the waveforms: `us2066.address.AC`, or just `address.AC`. */
  signal(path: string): number {
    return this.board.simulator.get(this.pathOf(path));
  }

  /** The same, for one as wide as `seg`. */
  wideSignal(path: string): bigint {
    return this.board.simulator.getBig(this.pathOf(path));
  }

  /** What DDRAM, CGRAM and graphic RAM hold now. It takes no time and causes no traffic. */
  ram(): RamContents {
    return ramContents(this.board);
  }

  /** Lets two rows pass, and returns the next whole frame. */
  frame(): Frame {
    const frame = this.glass.nextFrame();
    this.saveWaves();
    return frame;
  }

  /** Ends the input: scans one more frame, lets the monitors judge the final state, and closes the waveforms. */
  finish(): Result {
    const { board, reads } = this;
    if (this.result) return this.result;
    this.diagnostics.line = undefined;
    this.controller?.stop(this.diagnostics);
    board.simulator.set({ input_ended: 1 });
    const frame = this.glass.nextFrame();
    this.firstBoot?.finish();
    this.monitors?.finish(frame);
    this.waveforms?.close();
    this.saveWaves();
    const run = { module: board.module.name, bus: board.bus, timeNs: this.timeNs };
    this.result = { formatVersion: 1, ...run, ...frame, reads, diagnostics: [...this.diagnostics.all] };
    return this.result;
  }

  private send(isData: boolean, bytes: number[]): this {
    for (const byte of bytes) {
      if (this.pace) letBusyPass(this.board);
      this.ownHost.write(isData, byte);
    }
    return this.flushed();
  }

  private receive(isData: boolean, count: number): number[] {
    const bytes = Array.from({ length: checkNumber(count, 2 ** 24, 'a count') }, () => {
      if (this.pace) letBusyPass(this.board);
      return this.ownHost.read(isData);
    });
    for (const byte of bytes) this.reads.push(byte);
    this.flushed();
    return bytes;
  }

  private rawHost<Kind extends Host>(traffic: RawTraffic): Kind {
    checkBus(traffic, this.board);
    return this.ownHost as Kind;
  }

  private get ownHost(): Host {
    if (this.controller) throw new InputError('the controller drives the bus of this bench; use wait() to let it run');
    return this.host;
  }

  private pathOf(path: string): string {
    const inChip = `${this.board.module.chip}.${path}`;
    return this.board.simulator.design.top.find(inChip) ? inChip : path;
  }

  /** A waveform file is whole after every call, so a test that fails midway still leaves its waveforms. */
  private flushed(): this {
    if (this.waveFiles.length > 0) this.waveforms?.flush();
    return this;
  }

  private saveWaves(): void {
    this.flushed();
    if (this.waveforms) writeViews(this.waveFiles, this.waveforms);
  }
}
