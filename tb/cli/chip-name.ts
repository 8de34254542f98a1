import { CHIPS, type ChipName } from '../../rtl/index.ts';
import { choose } from '../input/choose.ts';
import { InputError, quote } from '../input/input-error.ts';

/** By its spelling alone, `ws0010` would be taken for a slip of `rs0012`, which is another chip. */
const SOLD_AS = /^(ws0010|rs0010|oled-0010)$/i;

export function chipCalled(name: string): ChipName {
  if (SOLD_AS.test(name)) throw new InputError(`${quote(name)} is called oled0010 here`);
  return choose('chip', name, Object.keys(CHIPS) as ChipName[]);
}
