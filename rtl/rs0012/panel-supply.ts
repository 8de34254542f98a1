import { input, type Signal, type Value } from '../../sim/index.ts';
import type { ChipOptions } from '../chip-options.ts';

/** V16 is a supply and no logic pin, so only a chip on a board has it. */
export function supplyPins({ v16Pin }: ChipOptions): { v16?: ReturnType<typeof input> } {
  return v16Pin ? { v16: input(1) } : {};
}

/** The panel has its supply, from a converter or from outside. */
export function isPowered(converted: Signal, { v16 }: { v16?: Signal }): Value {
  return v16 ? converted.or(v16) : converted;
}
