import type { Memory, Signal, Simulator, Snapshot } from '../../../sim/index.ts';

export type RamName = 'ddram' | 'cgram' | 'graphic';

/** Where one RAM is, below the chip's instance. */
export interface RamPlace {
  path: string;
  cells: number;
  /** For a RAM that Clear Display empties: what a cell reads as until it is written again. */
  blank?: number;
}

/** Reads the bytes that the scan would get from a RAM. They are valid until something is simulated. */
export function ramReader(simulator: Simulator, chip: string, { path, cells, blank }: RamPlace): () => Int32Array {
  const instance = `${chip}.${path}`;
  if (blank === undefined) return simulator.memoryReader(`${instance}.bytes`);
  const [stored, written] = [simulator.memoryReader(`${instance}.storage.bytes`), `${instance}.written`];
  const bytes = new Int32Array(cells);
  return () => {
    const bits = simulator.getBig(written).toString(2);
    const words = stored();
    bytes.fill(blank);
    for (let cell = 0; cell < bits.length; cell++) if (bits[bits.length - 1 - cell] === '1') bytes[cell] = words[cell];
    return bytes;
  };
}

/** The snapshot, with a pattern repeated through a RAM that Clear Display empties. */
export function withRam(
  snapshot: Snapshot,
  chip: string,
  { path, cells }: RamPlace,
  pattern: ArrayLike<number>,
): Snapshot {
  const { top, memories } = snapshot.design;
  const storage = memories.find((memory) => memory.path === `${top.name}.${chip}.${path}.storage.bytes`) as Memory;
  const bytes = Array.from({ length: cells }, (_, cell) => pattern[cell % pattern.length]);
  return snapshot.with(storage, bytes).with(top.find(`${chip}.${path}.written`) as Signal, 2n ** BigInt(cells) - 1n);
}
