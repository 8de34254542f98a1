import { oled0010 } from './oled0010/oled0010.ts';
import { rs0012 } from './rs0012/rs0012.ts';
import { us2066 } from './us2066/us2066.ts';

export type { ChipCorner, ChipOptions } from './chip-options.ts';
export { oled0010, rs0012, us2066 };

/** Each makes the top module of a chip. */
export const CHIPS = { us2066, oled0010, rs0012 };
export type ChipName = keyof typeof CHIPS;
