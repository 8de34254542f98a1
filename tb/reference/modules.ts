// The modules' straps and glass, written down apart from the bench's own table so that each checks the other.

import { moduleOfPart } from '../board/chips/part-numbers.ts';
import type { BusName } from '../board/pins.ts';
import { choose } from '../input/choose.ts';
import { TRAITS } from './traits.ts';

interface Glass {
  columns: number;
  rows: number;
  cellWidth: number;
  cellHeight: number;
  buses: readonly BusName[];
  /** The levels of the chip's configuration pins, by port name. */
  straps: Record<string, number>;
  /** The connector leaves out the chip's reset pin. */
  lacksReset?: boolean;
}

export interface Us2066Module extends Glass {
  chip: 'us2066';
  /** The value of DAh's A4 that the glass is wired for. */
  A4: number;
}

export interface Ws0010Module extends Glass {
  chip: 'oled0010' | 'rs0012';
}

export type ReferenceModule = Us2066Module | Ws0010Module;
export type ChipName = ReferenceModule['chip'];

const WITHOUT_I2C = ['spi', '6800-8', '6800-4', '8080-8', '8080-4'] as const;
const ALL_BUSES = [...WITHOUT_I2C, 'i2c'] as const;

const cells = (columns: number, rows: number) => ({ columns, rows, cellWidth: 5, cellHeight: 8 });

const NEWHAVEN = { chip: 'us2066', buses: ALL_BUSES, A4: 1, straps: { shlc: 1, shls: 1, rom: 3, opr: 3 } } as const;
const UPRIGHT = { ...NEWHAVEN, straps: { shlc: 1, shls: 0, rom: 3, opr: 0 } };

const WS0010_GLASS = {
  '40x2': cells(40, 2),
  '20x4': cells(20, 4),
  '20x2': cells(20, 2),
  '16x2': cells(16, 2),
  '8x2': cells(8, 2),
  '20x1': { ...cells(20, 1), cellHeight: 11 },
  '100x16': cells(20, 2),
};

const family = (chip: 'oled0010' | 'rs0012', buses: readonly BusName[], straps: Glass['straps']) =>
  Object.fromEntries(
    Object.entries(WS0010_GLASS).map(([size, glass]) => [`${chip}-${size}`, { chip, buses, straps, ...glass }]),
  );

export const REFERENCE_MODULES: Record<string, ReferenceModule> = {
  'nhd-0420cw': { ...NEWHAVEN, ...cells(20, 4) },
  'nhd-0220cw': { ...NEWHAVEN, ...cells(20, 2) },
  'nhd-0216cw': { ...NEWHAVEN, ...cells(16, 2) },
  'nhd-0216aw': { ...NEWHAVEN, ...cells(16, 2), A4: 0 },
  so1602a: { ...UPRIGHT, ...cells(16, 2), buses: ['i2c'], lacksReset: true },
  so2002a: { ...UPRIGHT, ...cells(20, 2), buses: ['i2c'], lacksReset: true },
  'us2066-16x4': { ...UPRIGHT, ...cells(16, 4), cellWidth: 6 },
  ...family('oled0010', WITHOUT_I2C, { shl: 1 }),
  ...family('rs0012', ALL_BUSES, {}),
};

export const hasResetPin = ({ chip, lacksReset }: ReferenceModule) => TRAITS[chip].hasResetPin && !lacksReset;

/** The settings that the glass is wired for. */
export function uprightOf(module: ReferenceModule): Record<string, number> {
  switch (module.chip) {
    case 'us2066':
      return { BDC: 1, BDS: 0, A4: module.A4, A5: 0, FW: module.cellWidth - 5 };
    case 'oled0010':
      return {};
    case 'rs0012':
      return { CMS: 0, SHL: 1 };
  }
}

export const referenceModule = (name: string): ReferenceModule =>
  REFERENCE_MODULES[choose('module', moduleOfPart(name) ?? name, Object.keys(REFERENCE_MODULES))];
