import type { BusyPolicy } from './bus/transfer.ts';
import type { Font } from './fonts/font.ts';

/** What is fixed when a chip is elaborated. */
export interface ChipOptions {
  /** Default `accept`. */
  busy?: BusyPolicy;
  /** The dot patterns of the character ROM. Default: the built-in ones. */
  font?: Font;
  /** The RS0012's I²C address. No source gives it; 3Ch is assumed. */
  address?: number;
}
