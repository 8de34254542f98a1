import type { Memory, Signal, Simulator, Snapshot } from '../../../sim/index.ts';

export type RamName = 'ddram' | 'cgram' | 'graphic';

/** Where one RAM is, below the chip's instance. */
export interface RamPlace {
  path: string;
  cells: number;
  /** For a RAM that Clear Display empties: what a cell reads as until it is written again. */
  blank?: number;
}

/** The bytes that the scan would get from a RAM now. */
export function readRam(simulator: Simulator, chip: string, { path, cells, blank }: RamPlace): Int32Array {
  const instance = `${chip}.${path}`;
  if (blank === undefined) return simulator.memory(`${instance}.bytes`, 0, cells);
  const bytes = simulator.memory(`${instance}.storage.bytes`, 0, cells);
  const written = simulator.getBig(`${instance}.written`).toString(2).padStart(cells, '0');
  for (let cell = 0; cell < cells; cell++) if (written[cells - 1 - cell] === '0') bytes[cell] = blank;
  return bytes;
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
