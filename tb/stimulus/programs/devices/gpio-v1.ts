/** The first ABI of `/dev/gpiochipN`, with the structures of linux/gpio.h. libgpiod 1 uses it. */
import { refuseIf } from '../errno.ts';
import { gpioRequest, nameAt, type StructRequests } from './device.ts';
import { FLAG } from './gpio-lines.ts';
import { type Edge, type GpioChip, LineRequest, lineAt, MOST_REQUESTED, offsetsIn } from './line-request.ts';

const REQUEST = {
  lineInfo: gpioRequest(0x02, 72),
  lineHandle: gpioRequest(0x03, 364),
  lineEvent: gpioRequest(0x04, 48),
  getValues: gpioRequest(0x08, MOST_REQUESTED),
  setValues: gpioRequest(0x09, MOST_REQUESTED),
  setConfig: gpioRequest(0x0a, 84),
};

/** What each bit means, from bit 0 up. */
const SHARED_BITS = [
  FLAG.output,
  FLAG.activeLow,
  FLAG.openDrain,
  FLAG.openSource,
  FLAG.pullUp,
  FLAG.pullDown,
  FLAG.noPull,
];
const BITS = {
  handle: [FLAG.input, ...SHARED_BITS],
  info: [FLAG.used, ...SHARED_BITS],
  event: [FLAG.rising, FLAG.falling],
};

function flagsOf(bits: number, meanings: number[]): number {
  refuseIf(bits >>> meanings.length);
  return meanings.reduce((flags, flag, bit) => ((bits >> bit) & 1 ? flags | flag : flags), 0);
}

/** Flags, and after them a byte for each line's value. */
const configsAt = (struct: Buffer, at: number, offsets: number[]) =>
  offsets.map((_, line) => ({
    flags: flagsOf(struct.readUInt32LE(at), BITS.handle),
    value: struct[at + 4 + line] !== 0,
  }));

export function firstAbi(chip: GpioChip): StructRequests {
  return {
    [REQUEST.lineInfo](struct) {
      const offset = struct.readUInt32LE(0);
      const { flags, consumer } = lineAt(chip, offset);
      struct.fill(0, 4);
      const info = BITS.info.reduce((bits, flag, bit) => (flags & flag ? bits | (1 << bit) : bits), 0);
      struct.writeUInt32LE(info, 4);
      struct.write(`GPIO${offset}`, 8);
      struct.write(consumer, 40, 'latin1');
    },

    async [REQUEST.lineHandle](struct, caller) {
      const offsets = offsetsIn(struct, struct.readUInt32LE(356));
      const lines = new LineRequest(chip, offsets, nameAt(struct, 324), configsAt(struct, 256, offsets));
      const requests: StructRequests = {
        ...reading(lines),
        [REQUEST.setConfig]: (config) => lines.configure(configsAt(config, 0, offsets)),
      };
      const lineWrites = {
        [REQUEST.setValues]: (values: Buffer) => lines.set(offsets.map((_, at) => values[at] !== 0)),
      };
      struct.writeInt32LE(await lines.install(caller, { requests, lineWrites }), 360);
    },

    async [REQUEST.lineEvent](struct, caller) {
      const flags =
        FLAG.input | flagsOf(struct.readUInt32LE(4), BITS.handle) | flagsOf(struct.readUInt32LE(8), BITS.event);
      const lines = new LineRequest(chip, offsetsIn(struct, 1), nameAt(struct, 12), [{ flags, value: false }]);
      struct.writeInt32LE(await lines.install(caller, { requests: reading(lines), encode: eventOf }), 44);
    },
  };
}

const reading = (lines: LineRequest): StructRequests => ({
  [REQUEST.getValues]: (values) => values.fill(0).set(lines.get().map(Number)),
});

function eventOf({ timestampNs, id }: Edge): Buffer {
  const event = Buffer.alloc(16);
  event.writeBigUInt64LE(timestampNs, 0);
  event.writeUInt32LE(id, 8);
  return event;
}
