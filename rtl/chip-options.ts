import type { BusyPolicy } from './bus/transfer.ts';
import type { Font } from './fonts/font.ts';

/** Ways in which real parts differ from the ordinary chip. A chip ignores those that are not its own. */
export const CHIP_CORNERS = ['random-ram', 'slow-clear', 'four-zeros', 'rows-swap'] as const;
export type ChipCorner = (typeof CHIP_CORNERS)[number];

/** What is fixed when a chip is elaborated. */
export interface ChipOptions {
  /** Default `accept`. */
  busy?: BusyPolicy;
  /** The dot patterns of the character ROM. Default: the built-in ones. */
  font?: Font;
  /** The RS0012's I²C address. No source gives it; 3Ch is assumed. */
  address?: number;
  /** @internal Gives the RS0012 the input `v16`, which is 1 while the panel's supply is fed from outside. */
  v16Pin?: boolean;
  /** Default: none. */
  corners?: readonly ChipCorner[];
}
