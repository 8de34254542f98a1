// oled-rtl/chips: each function makes the top module of a chip.

import * as rtl from '../rtl/index.ts';
import { checked } from './bench/signatures.ts';

export type { ChipCorner, ChipName, ChipOptions } from '../rtl/index.ts';

export const us2066: typeof rtl.us2066 = checked('us2066', rtl.us2066);
export const oled0010: typeof rtl.oled0010 = checked('oled0010', rtl.oled0010);
export const rs0012: typeof rtl.rs0012 = checked('rs0012', rtl.rs0012);
export const CHIPS: typeof rtl.CHIPS = { us2066, oled0010, rs0012 };
