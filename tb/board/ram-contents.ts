import type { Board } from './board.ts';
import { type RamName, ramReader } from './chips/rams.ts';

/** The bytes that the scan would get, cell by cell. A chip without graphic RAM has an empty list for it. */
export type RamContents = Record<RamName, number[]>;

export function ramContents({ simulator, module, profile }: Board): RamContents {
  const read = (name: RamName) => {
    const place = profile.rams[name];
    return place ? [...ramReader(simulator, module.chip, place)()] : [];
  };
  return { ddram: read('ddram'), cgram: read('cgram'), graphic: read('graphic') };
}
