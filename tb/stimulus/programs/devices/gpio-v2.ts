/** The second ABI of `/dev/gpiochipN`, with the structures of linux/gpio.h. libgpiod 2, lgpio and periphery use it. */
import { refuseIf } from '../errno.ts';
import { gpioRequest, nameAt, type StructRequests } from './device.ts';
import {
  type Edge,
  type GpioChip,
  type LineCalls,
  type LineConfig,
  LineRequest,
  lineAt,
  offsetsIn,
} from './line-request.ts';

const REQUEST = {
  lineInfo: gpioRequest(0x05, 256),
  getLine: gpioRequest(0x07, 592),
  setConfig: gpioRequest(0x0d, 272),
  getValues: gpioRequest(0x0e, 16),
  setValues: gpioRequest(0x0f, 16),
};
const ATTRIBUTE = { flags: 1, outputValues: 2, debounce: 3 };
const MOST_ATTRIBUTES = 10;

const bitIn = (bits: bigint, at: number) => ((bits >> BigInt(at)) & 1n) === 1n;
const checkPadding = (struct: Buffer, start: number, end: number) =>
  refuseIf(struct.subarray(start, end).some(Boolean));

export function secondAbi(chip: GpioChip): StructRequests {
  return {
    [REQUEST.lineInfo](struct) {
      checkPadding(struct, 240, 256);
      const offset = struct.readUInt32LE(64);
      const { flags, consumer, debounceUs } = lineAt(chip, offset);
      struct.fill(0).write(`GPIO${offset}`, 0);
      struct.write(consumer, 32, 'latin1');
      struct.writeUInt32LE(offset, 64);
      struct.writeUInt32LE(flags, 72);
      if (debounceUs === 0) return;
      struct.writeUInt32LE(1, 68);
      struct.writeUInt32LE(ATTRIBUTE.debounce, 80);
      struct.writeUInt32LE(debounceUs, 88);
    },

    async [REQUEST.getLine](struct, caller) {
      checkPadding(struct, 568, 588);
      const offsets = offsetsIn(struct, struct.readUInt32LE(560));
      const lines = new LineRequest(chip, offsets, nameAt(struct, 256), configsIn(struct.subarray(288), offsets));
      struct.writeInt32LE(await lines.install(caller, { ...callsOn(lines), encode: eventEncoder() }), 588);
    },
  };
}

function callsOn(lines: LineRequest): LineCalls {
  const { offsets } = lines;
  const bitsAt = (struct: Buffer, from: number) => offsets.map((_, at) => (struct[from + (at >> 3)] >> (at & 7)) & 1);
  const maskIn = (struct: Buffer) => {
    const mask = bitsAt(struct, 8);
    refuseIf(!mask.includes(1));
    return mask;
  };
  const setValues = (struct: Buffer) => {
    const mask = maskIn(struct);
    lines.set(bitsAt(struct, 0).map((bit, at) => (mask[at] ? bit === 1 : undefined)));
  };
  const getValues = (struct: Buffer) => {
    const mask = maskIn(struct);
    struct.writeBigUInt64LE(
      lines.get().reduce((bits, value, at) => bits | (BigInt(value && mask[at]) << BigInt(at)), 0n),
    );
  };
  const setConfig = (struct: Buffer) => lines.configure(configsIn(struct, offsets));
  return {
    requests: { [REQUEST.setConfig]: setConfig, [REQUEST.getValues]: getValues },
    lineWrites: { [REQUEST.setValues]: setValues },
  };
}

/** The first attribute of a kind that names a line holds for it. */
function configsIn(config: Buffer, offsets: number[]): LineConfig[] {
  const length = config.readUInt32LE(8);
  refuseIf(length > MOST_ATTRIBUTES);
  checkPadding(config, 12, 32);
  const attributes = Array.from({ length }, (_, at) => config.subarray(32 + 24 * at));
  return offsets.map((_, line) => {
    const given = (id: number) =>
      attributes.find((attribute) => attribute.readUInt32LE(0) === id && bitIn(attribute.readBigUInt64LE(16), line));
    return {
      flags: Number(given(ATTRIBUTE.flags)?.readBigUInt64LE(8) ?? config.readBigUInt64LE(0)),
      value: bitIn(given(ATTRIBUTE.outputValues)?.readBigUInt64LE(8) ?? 0n, line),
      debounceUs: given(ATTRIBUTE.debounce)?.readUInt32LE(8),
    };
  });
}

/** Events are numbered for the request, and for each line. */
function eventEncoder(): (edge: Edge) => Buffer {
  const counts = new Map<number, number>();
  let total = 0;
  return ({ timestampNs, id, offset }) => {
    const event = Buffer.alloc(48);
    const count = (counts.get(offset) ?? 0) + 1;
    counts.set(offset, count);
    event.writeBigUInt64LE(timestampNs, 0);
    for (const [at, field] of [id, offset, ++total, count].entries()) event.writeUInt32LE(field, 8 + 4 * at);
    return event;
  };
}
