/** What each chip leaves to the maker of a module, and how it stands on a board of no particular make. */
import type { ChipName } from '../../../rtl/index.ts';
import type { Pinout } from '../chips/profile.ts';
import type { GlassWiring } from '../glass/layout.ts';
import { BUSES, type BusName } from '../pins.ts';

type Levels = Readonly<Record<string, number>>;

/** The values that each pin or setting can have. The first is the default. */
export type Choices = Readonly<Record<string, readonly number[]>>;

export interface BareChip {
  label: string;
  /** The names that it is sold under, beside ours. */
  aliases: readonly string[];
  buses: readonly BusName[];
  connector: Pinout;
  straps: Choices;
  upright: Choices;
  wiring(upright: Levels, straps: Levels): GlassWiring;
  /** The cells that it can draw, each with the most columns for one row, for two, and so on. The first is the default. */
  cells: readonly { dots: readonly [number, number]; columns: readonly number[] }[];
  /** The dots that graphic mode reaches, if it has one. */
  graphics?: readonly [number, number];
}

const WINSTAR_BUSES = ['6800-8', '6800-4', '8080-8', '8080-4', 'spi'] as const;

/** With a slave there are two lines of 40 cells, which three or four rows fold in two. */
const WINSTAR_GLASS = {
  cells: [
    { dots: [5, 8], columns: [40, 40, 20, 20] },
    { dots: [5, 11], columns: [40] },
  ],
  graphics: [100, 16],
} as const;

export const BARE_CHIPS: Record<ChipName, BareChip> = {
  us2066: {
    label: 'US2066',
    aliases: ['SSD1311'],
    buses: BUSES,
    connector: { res: true, supplies: ['vdd', 'vcc'] },
    straps: { shlc: [1, 0], shls: [0, 1], rom: [3, 0, 1, 2], opr: [0, 1, 2, 3] },
    upright: { BDC: [1, 0], BDS: [0, 1], DAh: [0x10, 0x00, 0x20, 0x30] },
    wiring: ({ BDC, BDS, DAh }) => ({
      commons: 32,
      reversedComs: !BDC,
      reversedSegs: !BDS,
      alternateSegs: Boolean(DAh & 0x10),
      swappedSegs: Boolean(DAh & 0x20),
    }),
    cells: [
      { dots: [5, 8], columns: [20, 20, 20, 20] },
      { dots: [6, 8], columns: [16, 16, 16, 16] },
    ],
  },
  oled0010: {
    label: 'OLED-0010',
    aliases: ['WS0010', 'RS0010', 'MS0010'],
    buses: WINSTAR_BUSES,
    connector: { res: false, supplies: ['vdd', 'vcc'] },
    straps: { shl: [1, 0] },
    // No command turns its picture, so the glass is wired for the strap.
    upright: {},
    wiring: (_, { shl }) => ({ commons: 16, reversedSegs: !shl }),
    ...WINSTAR_GLASS,
  },
  rs0012: {
    label: 'RS0012',
    aliases: ['WS0012'],
    buses: [...WINSTAR_BUSES, 'i2c'],
    connector: { res: true, supplies: ['vdd', 'vcc', 'v16'] },
    straps: {},
    upright: { SHL: [1, 0], CMS: [0, 1] },
    wiring: ({ SHL, CMS }) => ({ commons: 16, reversedComs: Boolean(CMS), reversedSegs: !SHL }),
    ...WINSTAR_GLASS,
  },
};
