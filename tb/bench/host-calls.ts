import type { Board } from '../board/board.ts';
import { encode } from '../board/glass/characters.ts';
import { SUPPLIES, type Supply } from '../board/pins.ts';
import { choose } from '../input/choose.ts';
import { InputError } from '../input/input-error.ts';
import { flag } from '../input/kinds.ts';
import type { Monitors } from '../observe/monitors/monitors.ts';
import { EndlessPoll, letBusyPass, pollBusy } from './busy-waits.ts';
import type { Host } from './hosts/host.ts';
import type { I2cHost } from './hosts/i2c-host.ts';
import type { ParallelHost } from './hosts/parallel-host.ts';
import { type SerialHost, topFirst } from './hosts/serial-host.ts';
import { driveNamed, type NamedLevels } from './raw-pins.ts';
import { type Bytes, checkBus, checkBytes, checkNumber, nanosecondsIn, type RawTraffic } from './requirements.ts';
import type { RunningController } from './running-controller.ts';
import { checkMethodsOf } from './signatures.ts';
import { type I2cMessage, type I2cOutcome, type SpiOptions, transferI2c, transferSpi } from './transfers.ts';

/** Long enough for the power-on sequences too: 3 µs low, and 100 µs from then to the panel's supply. */
const RESET_PULSE_NS = 3000;
const RESET_RECOVERY_NS = 100_000;

/** The calls of a bench that act as its host: traffic, waits, pins and supplies. */
export abstract class HostCalls {
  /** @internal */
  abstract readonly board: Board;
  /** @internal */
  abstract readonly host: Host;
  /** @internal */
  protected abstract readonly monitors?: Monitors;
  /** @internal */
  protected abstract readonly controller?: RunningController;
  /** The bytes that `readStatus` and `readData` have returned. */
  readonly reads: number[] = [];

  constructor(private isPaced: boolean) {}

  /** Whether each byte waits for the chip's busy time to pass. */
  get pace(): boolean {
    return this.isPaced;
  }

  set pace(isPaced: boolean) {
    flag(isPaced, 'pace');
    this.isPaced = isPaced;
  }

  get timeNs(): number {
    return this.board.timeNs;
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
    this.board.advanceTo(this.timeNs + nanosecondsIn(time));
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
    const isData = choose('kind of nibble', kind, ['command', 'data']) === 'data';
    if (this.pace) letBusyPass(this.board);
    host.writeStrobe(isData, value << 4);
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
    const bits = checkBytes(bytes).flatMap((byte) => topFirst(byte, 8));
    return this.bits(bits.join(''));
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
    this.board.setSupply(choose('supply', supply, SUPPLIES), Boolean(on));
    return this.flushed();
  }

  /** Sets some of the host's pins at one instant. `d` is D7..D0, or `'z'` to release them. */
  pins(levels: NamedLevels): this {
    driveNamed(this.board, levels);
    return this.flushed();
  }

  /** Ends every call. */
  protected abstract flushed(): this;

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
}
checkMethodsOf(HostCalls);
