/** `/dev/spidevX.Y`, as in the kernel's Documentation/spi/spidev and a Pi's spi-bcm2835.c. */
import type { Bench } from '../../../bench/bench.ts';
import { refuseIf } from '../errno.ts';
import type { BoardRefusals } from './board-refusals.ts';
import {
  CALL_NS,
  type Caller,
  DIRECTION,
  type OpenFile,
  requestOf,
  type StructRequests,
  sizeOf,
  structIoctl,
} from './device.ts';

const TYPE = 0x6b;
const MODE = { clock: 0x03, selectHigh: 0x04, lowBitFirst: 0x08, threeWire: 0x10, noSelect: 0x40 };
const SUPPORTED_MODES = MODE.clock | MODE.selectHigh | MODE.lowBitFirst | MODE.threeWire | MODE.noSelect;
const TRANSFER_BYTES = 32;
export const SPI_BUFFER_BYTES = 4096;
/** spidev.c aligns each transfer in that buffer to ARCH_DMA_MINALIGN, which is this on arm64. */
const PADDING_BYTES = 128;
/** The `spi-max-frequency` of a Pi's device tree, which is the speed until a program sets one. */
const FASTEST_HZ = 125e6;
/** Around each edge of chip select, and between two transfers that part with `cs_change`. */
const SELECT_NS = { margin: 500, change: 10_000 };

interface Transfer {
  bytes: Buffer;
  speedHz?: number;
  wordBits?: number;
  delayNs?: number;
  wordDelayNs?: number;
  changesSelect?: boolean;
}

const bytesPerWord = (bits: number) => (bits <= 8 ? 1 : bits <= 16 ? 2 : 4);

/** One device. Its settings outlast its descriptors, but for the speed. */
export class SpiDevice {
  /** It has sent something at the speed that nobody chose. */
  usedDefaultSpeed = false;
  private mode = 0;
  private wordBits = 8;
  private speedHz?: number;
  private users = 0;

  constructor(
    private readonly bench: Bench,
    /** Whether this device's chip select is the module's, at this moment. */
    private readonly ownsSelect: () => boolean,
    private readonly refusals: BoardRefusals,
    private readonly givenHz?: number,
  ) {
    this.speedHz = givenHz;
  }

  open(): OpenFile {
    const settings = structIoctl(this.settings(), 'ENOTTY');
    const alone = (bytes: Buffer, count: number) => {
      refuseIf(count > SPI_BUFFER_BYTES, 'EMSGSIZE');
      return this.send([{ bytes }])[0];
    };
    this.users++;
    return {
      ioctl: (request, address, caller) =>
        request === requestOf(DIRECTION.write, TYPE, 0, sizeOf(request))
          ? this.message(address, sizeOf(request), caller)
          : settings(request, address, caller),
      read: (count) => [...alone(Buffer.alloc(Math.min(count, SPI_BUFFER_BYTES)), count)],
      write: (bytes, count) => alone(bytes, count).length,
      close: () => {
        if (--this.users === 0) this.speedHz = this.givenHz;
      },
    };
  }

  private settings(): StructRequests {
    const setting = (
      number: number,
      size: number,
      get: () => number,
      set: (value: number) => void,
    ): StructRequests => ({
      [requestOf(DIRECTION.read, TYPE, number, size)]: (struct) => struct.writeUIntLE(get(), 0, size),
      [requestOf(DIRECTION.write, TYPE, number, size)]: (struct) => set(struct.readUIntLE(0, size)),
    });
    const getMode = () => this.mode;
    const setMode = (mode: number) => {
      refuseIf(mode & ~SUPPORTED_MODES);
      if (mode & MODE.lowBitFirst) this.refusals.lowBitFirst();
      this.mode = mode;
      this.select(false);
    };
    const setOrder = (isLowFirst: number) =>
      setMode((this.mode & ~MODE.lowBitFirst) | (isLowFirst && MODE.lowBitFirst));
    const setWordBits = (bits: number) => {
      refuseIf(bits > 32);
      this.wordBits = bits || 8;
      this.refusals.wordBits(this.wordBits);
    };
    const setSpeed = (hz: number) => {
      refuseIf(hz === 0);
      this.speedHz = hz;
    };
    return {
      ...setting(1, 1, getMode, setMode),
      ...setting(2, 1, () => Math.sign(this.mode & MODE.lowBitFirst), setOrder),
      ...setting(3, 1, () => this.wordBits, setWordBits),
      ...setting(4, 4, () => Math.round(this.speedHz ?? FASTEST_HZ), setSpeed),
      ...setting(5, 4, getMode, setMode),
    };
  }

  /** SPI_IOC_MESSAGE. */
  private async message(address: bigint, size: number, caller: Caller): Promise<number> {
    refuseIf(size % TRANSFER_BYTES);
    const structs = await caller.peek(address, size);
    const transfers: (Transfer & { receiver: bigint })[] = [];
    const total = { sent: 0, received: 0, clocked: 0 };
    const padded = { sent: 0, received: 0 };
    for (let at = 0; at < size; at += TRANSFER_BYTES) {
      const struct = structs.subarray(at);
      const [sender, receiver] = [0, 8].map((field) => struct.readBigUInt64LE(field));
      const length = struct.readUInt32LE(16);
      total.clocked += length;
      if (sender || !receiver) total.sent += length;
      if (receiver) total.received += length;
      refuseIf(Math.max(total.sent, total.received) > SPI_BUFFER_BYTES, 'EMSGSIZE');
      if (sender) padded.sent += Math.ceil(length / PADDING_BYTES) * PADDING_BYTES;
      if (receiver) padded.received += Math.ceil(length / PADDING_BYTES) * PADDING_BYTES;
      // The module has one data wire each way.
      refuseIf((sender && struct[28] > 1) || (receiver && struct[29] > 1));
      refuseIf(sender && receiver && this.mode & MODE.threeWire);
      transfers.push({
        bytes: sender ? await caller.peek(sender, length) : Buffer.alloc(length),
        receiver,
        speedHz: struct.readUInt32LE(20),
        delayNs: struct.readUInt16LE(24) * 1000,
        wordBits: struct[26],
        changesSelect: struct[27] !== 0,
        wordDelayNs: struct[30] * 1000,
      });
    }
    if (Math.max(padded.sent, padded.received) > SPI_BUFFER_BYTES) {
      this.refusals.tooManyTransfers(PADDING_BYTES, SPI_BUFFER_BYTES);
    }
    for (const [at, heard] of this.send(transfers).entries()) {
      if (transfers[at].receiver) caller.poke(transfers[at].receiver, heard);
    }
    return total.clocked;
  }

  private send(transfers: Transfer[]): Buffer[] {
    for (const { bytes, wordBits } of transfers) {
      refuseIf((wordBits ?? 0) > 32 || bytes.length % bytesPerWord(wordBits || this.wordBits));
      if (wordBits) this.refusals.wordBits(wordBits);
    }
    this.bench.wait(CALL_NS.bus);
    return transfers.map((transfer, at) => {
      this.select(true);
      const heard = this.exchange(transfer);
      this.bench.wait(transfer.delayNs ?? 0);
      // On the last transfer, `cs_change` keeps the chip selected.
      const isLast = at === transfers.length - 1;
      if (isLast !== Boolean(transfer.changesSelect)) this.select(false);
      if (!isLast && transfer.changesSelect) this.bench.wait(SELECT_NS.change);
      return heard;
    });
  }

  private exchange({ bytes, wordDelayNs = 0, ...transfer }: Transfer): Buffer {
    const { bench, mode } = this;
    const wordBits = transfer.wordBits || this.wordBits;
    const size = bytesPerWord(wordBits);
    const chosenHz = transfer.speedHz || this.speedHz;
    const clockHz = Math.min(chosenHz ?? FASTEST_HZ, FASTEST_HZ);
    this.usedDefaultSpeed ||= chosenHz === undefined;
    const options = { mode: mode & MODE.clock, lowBitFirst: (mode & MODE.lowBitFirst) !== 0, wordBits, clockHz };
    const heard = Buffer.alloc(bytes.length);
    for (let at = 0; at < bytes.length && bench.board.bus === 'spi'; at += size) {
      const [word] = bench.spiTransfer([bytes.readUIntLE(at, size) % 2 ** wordBits], { ...options, select: 'none' });
      heard.writeUIntLE(word, at, size);
      bench.wait(wordDelayNs);
    }
    return heard;
  }

  /** Rests the clock as the mode says, and then moves chip select. */
  private select(isActive: boolean): void {
    const { bench, mode } = this;
    if (bench.board.bus !== 'spi') return;
    bench.spiTransfer([], { mode: mode & MODE.clock, select: 'none', clockHz: 1e9 / SELECT_NS.margin });
    const cs = Number(isActive === Boolean(mode & MODE.selectHigh));
    if (mode & MODE.noSelect || !this.ownsSelect() || bench.pin('cs') === cs) return;
    bench.wait(SELECT_NS.margin).pins({ cs }).wait(SELECT_NS.margin);
  }
}
