import type { Builder, Signal, Value } from '../../sim/index.ts';

/** Where a field stands in a byte: one bit, or from `high` down to `low`. */
type Place = number | [high: number, low: number];

/** Makes the body of a command's case: `load({ N: 3, FT: [1, 0] })` puts those bits of `byte` in those registers. */
export function fieldLoader<Name extends string>(m: Builder, byte: Value, registers: Record<Name, Signal>) {
  return (fields: Partial<Record<Name, Place>>) => () => {
    for (const [name, place] of Object.entries(fields) as [Name, Place][]) {
      m.next(registers[name], typeof place === 'number' ? byte.bit(place) : byte.bits(...place));
    }
  };
}
