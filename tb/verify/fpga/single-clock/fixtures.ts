import { CHIPS, type ChipName, type ChipOptions } from '../../../../rtl/index.ts';
import { elaborate, type Module, singleClock } from '../../../../sim/index.ts';

/** A chip in both its forms. */
export function bothForms(chip: ChipName, options?: ChipOptions) {
  const module: Module = CHIPS[chip](options);
  return { design: elaborate(module), single: elaborate(singleClock(module)) };
}
