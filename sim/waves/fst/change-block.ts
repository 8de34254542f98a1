import { Bytes } from '../bytes.ts';
import type { Chain } from './chain.ts';

/** `FST_BL_VCDATA_DYN_ALIAS2` */
const KIND = 8;
const PACKED_WITH_ZLIB = 'Z'.charCodeAt(0);
/** Below this, a call of the compressor costs more than it saves. */
const WORTH_PACKING = 100;

export type Deflate = (bytes: Uint8Array) => Uint8Array;

/** A stretch of time, with all that changed in it. */
export interface ChangeBlock {
  fromNs: number;
  toNs: number;
  /** Every variable's value before it, a character a bit. */
  frame: Uint8Array;
  /** In the order of the file's handles. */
  chains: Chain[];
  /** The gap before each moment at which something changed, and how many there are. */
  times: Uint8Array;
  moments: number;
}

export function writeChangeBlock(out: Bytes, block: ChangeBlock, deflate: Deflate): void {
  const { fromNs, toNs, frame, chains, times, moments } = block;
  /** A reader knows by its length that a part is not packed. */
  const pack = (bytes: Uint8Array) => {
    const packed = bytes.length < WORTH_PACKING ? bytes : deflate(bytes);
    return packed.length < bytes.length ? packed : bytes;
  };

  out.block(KIND, () => {
    const unpackedBytes = chains.reduce((sum, { length }) => sum + length, 0);
    const packedFrame = pack(frame);
    out.uint64(fromNs, toNs, unpackedBytes);
    out.varint(frame.length).varint(packedFrame.length).varint(chains.length).bytes(packedFrame);

    out.varint(chains.length);
    const index = writeChains(out, chains, pack);
    out.bytes(index).uint64(index.length);

    const packedTimes = pack(times);
    out.bytes(packedTimes).uint64(times.length, packedTimes.length, moments);
  });
}

/** Returns their index: an odd number is the distance from the chain before, and an even one counts empty chains. */
function writeChains(out: Bytes, chains: Chain[], pack: Deflate): Uint8Array {
  const index = new Bytes();
  let previous = out.length;
  let empty = 0;
  out.byte(PACKED_WITH_ZLIB);
  for (const chain of chains) {
    if (chain.length === 0) {
      empty++;
      continue;
    }
    if (empty > 0) index.varint(empty << 1);
    index.signedVarint(((out.length - previous) << 1) | 1);
    previous = out.length;
    empty = 0;
    const packed = pack(chain.contents);
    out.varint(packed.length < chain.length ? chain.length : 0).bytes(packed);
  }
  if (empty > 0) index.varint(empty << 1);
  return index.contents;
}
