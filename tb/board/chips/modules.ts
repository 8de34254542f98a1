import { choose } from '../../input/choose.ts';
import { InputError, quote } from '../../input/input-error.ts';
import type { Geometry } from '../glass/frame.ts';
import { BUSES, type BusName } from '../pins.ts';
import type { DisplayModule } from './profile.ts';

const cells = (columns: number, rows: number, more: Partial<Geometry> = {}): Geometry => {
  return { columns, rows, cellWidth: 5, cellHeight: 8, gaps: true, ...more };
};

/** SHLS=1 against glass that needs BDS=0: mirrored until the driver sends 06h with RE=1. */
const NEWHAVEN = { shlc: 1, shls: 1, rom: 0b11, opr: 0b11 };
const UPRIGHT = { shlc: 1, shls: 0, rom: 0b11, opr: 0b00 };

const US2066_MODULES = [
  { name: 'nhd-0420cw', geometry: cells(20, 4), straps: NEWHAVEN },
  { name: 'nhd-0220cw', geometry: cells(20, 2), straps: NEWHAVEN },
  { name: 'nhd-0216cw', geometry: cells(16, 2), straps: NEWHAVEN },
  { name: 'nhd-0216aw', geometry: cells(16, 2), straps: NEWHAVEN, alternateSegs: false },
  { name: 'so1602a', geometry: cells(16, 2), straps: UPRIGHT, buses: ['i2c'] as const },
  { name: 'us2066-16x4', geometry: cells(16, 4, { cellWidth: 6 }), straps: UPRIGHT },
].map(({ alternateSegs = true, buses = BUSES, ...module }): DisplayModule => {
  const segAt = (x: number) => (alternateSegs ? ((99 - x) >> 1) + 50 * ((99 - x) & 1) : 99 - x);
  return { ...module, chip: 'us2066', buses, alternateSegs, segAt, comAt: (y) => y };
});

const WINSTAR_GLASS = [
  { size: '16x2', geometry: cells(16, 2) },
  { size: '20x2', geometry: cells(20, 2) },
  { size: '20x1', geometry: cells(20, 1, { cellHeight: 11 }) },
  { size: '40x2', geometry: cells(40, 2), cascaded: true },
  { size: '20x4', geometry: cells(20, 4), cascaded: true },
  { size: '100x16', geometry: cells(20, 2, { gaps: false }) },
];

const WINSTAR_BUSES: BusName[] = ['6800-8', '6800-4', '8080-8', '8080-4', 'spi'];

const WINSTAR_MODULES = (['oled0010', 'rs0012'] as const).flatMap((chip) =>
  WINSTAR_GLASS.map(({ size, ...glass }): DisplayModule => {
    return {
      ...glass,
      name: `${chip}-${size}`,
      chip,
      buses: chip === 'rs0012' ? [...WINSTAR_BUSES, 'i2c'] : WINSTAR_BUSES,
      straps: chip === 'oled0010' ? { shl: 1 } : {},
      // Four lines are two folded: the slave drives the lower half.
      segAt: (x, y) => x + 100 * (y >> 4),
      comAt: (y) => y & 15,
    };
  }),
);

export const MODULES: readonly DisplayModule[] = [...US2066_MODULES, ...WINSTAR_MODULES];

export const DEFAULT_MODULE = 'nhd-0420cw';

export function moduleNamed(name = DEFAULT_MODULE): DisplayModule {
  const names = MODULES.map((module) => module.name);
  return MODULES[names.indexOf(choose('module', name, names))];
}

/** The bus of that name, or the module's default. */
export function busOf(module: DisplayModule, name: string = module.buses[0]): BusName {
  const bus = choose('bus', name, BUSES);
  if (module.buses.includes(bus)) return bus;
  throw new InputError(`${module.name} has no bus ${quote(bus)}; it has ${module.buses.join(', ')}`);
}
