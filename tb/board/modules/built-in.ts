/** The modules that `list` prints, as a module file would describe them. Each is like a chip, or like one above it. */
import type { Pinout } from '../chips/profile.ts';
import { BUSES } from '../pins.ts';
import type { ModuleDescription } from './description.ts';

/** A file takes its connector from the module that it is like. */
export type BuiltIn = ModuleDescription & { name: string; connector?: Pinout };

/** Newhaven's modules make VCC from their one supply. */
const ONE_SUPPLY: Pinout = { res: true, supplies: ['vdd'], busesAt5V: BUSES.filter((bus) => bus !== 'i2c') };
const SO1602A: Pinout = {
  res: false,
  selectsI2c: true,
  supplies: ['vdd', 'vcc'],
  busesAt5V: [],
  vccSettlingNs: 100e6,
};

const WINSTAR_GLASS = {
  '16x2': { columns: 16, rows: 2 },
  '8x2': { columns: 8, rows: 2 },
  '20x2': { columns: 20, rows: 2 },
  '20x1': { columns: 20, rows: 1, cell: [5, 11] },
  '40x2': { columns: 40, rows: 2 },
  '20x4': { columns: 20, rows: 4 },
  '100x16': { dots: [100, 16] },
};

export const BUILT_IN: readonly BuiltIn[] = [
  // SHLS=1 against glass that needs BDS=0: mirrored until the driver sends 06h with RE=1.
  { name: 'nhd-0420cw', like: 'us2066', columns: 20, rows: 4, straps: { shls: 1, opr: 3 }, connector: ONE_SUPPLY },
  { name: 'nhd-0220cw', like: 'nhd-0420cw', rows: 2 },
  { name: 'nhd-0216cw', like: 'nhd-0220cw', columns: 16 },
  { name: 'nhd-0216aw', like: 'nhd-0216cw', upright: { DAh: '00' } },
  { name: 'so1602a', like: 'us2066', columns: 16, rows: 2, buses: ['i2c'], connector: SO1602A },
  { name: 'so2002a', like: 'so1602a', columns: 20 },
  {
    name: 'oledm204',
    like: 'nhd-0420cw',
    buses: ['i2c', 'spi'],
    upright: { BDC: 0, BDS: 1 },
    connector: { res: true, supplies: ['vdd'] },
  },
  { name: 'us2066-16x4', like: 'us2066', columns: 16, rows: 4, cell: [6, 8] },
  ...['oled0010', 'rs0012'].flatMap((like) =>
    Object.entries(WINSTAR_GLASS).map(([size, glass]) => ({ name: `${like}-${size}`, like, ...glass })),
  ),
];
