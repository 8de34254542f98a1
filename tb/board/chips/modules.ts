import { choose } from '../../input/choose.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { type GlassData, layoutOf } from '../glass/layout.ts';
import { BUS_PINS, BUSES, type BusName, IO_SUPPLIES, type IoSupply, type PinName } from '../pins.ts';
import { moduleOfPart } from './part-numbers.ts';
import type { DisplayModule, Pinout } from './profile.ts';

/** Character glass, as it is wired to a chip of that family. */
const cellsOn =
  (wiring: Pick<GlassData, 'commons' | 'reversedSegs' | 'alternateSegs'>) =>
  (columns: number, rows: number, { cellWidth = 5, cellHeight = 8, ...more }: Partial<GlassData> = {}) => {
    const dots = { width: columns * cellWidth, height: rows * cellHeight };
    return layoutOf({ ...dots, cellWidth, cellHeight, gaps: true, ...wiring, ...more });
  };
const us2066Cells = cellsOn({ commons: 32, reversedSegs: true, alternateSegs: true });
const winstarCells = cellsOn({ commons: 16, reversedSegs: false, alternateSegs: false });

/** SHLS=1 against glass that needs BDS=0: mirrored until the driver sends 06h with RE=1. */
const NEWHAVEN = { shlc: 1, shls: 1, rom: 0b11, opr: 0b11 };
const UPRIGHT = { shlc: 1, shls: 0, rom: 0b11, opr: 0b00 };

/** The Newhaven modules make VCC from their one supply. */
const ONE_SUPPLY: Pinout = { res: true, supplies: ['vdd'], busesAt5V: BUSES.filter((bus) => bus !== 'i2c') };
const SO1602A: Pinout = {
  res: false,
  selectsI2c: true,
  supplies: ['vdd', 'vcc'],
  busesAt5V: [],
  vccSettlingNs: 100e6,
};
const BARE_CHIP: Pinout = { res: true, supplies: ['vdd', 'vcc'] };

const US2066_MODULES = [
  { name: 'nhd-0420cw', glass: us2066Cells(20, 4), straps: NEWHAVEN },
  { name: 'nhd-0220cw', glass: us2066Cells(20, 2), straps: NEWHAVEN },
  { name: 'nhd-0216cw', glass: us2066Cells(16, 2), straps: NEWHAVEN },
  { name: 'nhd-0216aw', glass: us2066Cells(16, 2, { alternateSegs: false }), straps: NEWHAVEN },
  { name: 'so1602a', glass: us2066Cells(16, 2), straps: UPRIGHT, buses: ['i2c'] as const, connector: SO1602A },
  { name: 'so2002a', glass: us2066Cells(20, 2), straps: UPRIGHT, buses: ['i2c'] as const, connector: SO1602A },
  { name: 'us2066-16x4', glass: us2066Cells(16, 4, { cellWidth: 6 }), straps: UPRIGHT, connector: BARE_CHIP },
].map(({ buses = BUSES, connector = ONE_SUPPLY, ...module }): DisplayModule => {
  return { ...module, chip: 'us2066', buses, connector };
});

const WINSTAR_GLASS = {
  '16x2': winstarCells(16, 2),
  '8x2': winstarCells(8, 2),
  '20x2': winstarCells(20, 2),
  '20x1': winstarCells(20, 1, { cellHeight: 11 }),
  '40x2': winstarCells(40, 2),
  '20x4': winstarCells(20, 4),
  '100x16': winstarCells(20, 2, { gaps: false }),
};

const WINSTAR_BUSES: BusName[] = ['6800-8', '6800-4', '8080-8', '8080-4', 'spi'];

/** What a chip's modules share. */
const WINSTAR_BOARDS: Omit<DisplayModule, 'name' | 'glass'>[] = [
  { chip: 'oled0010', buses: WINSTAR_BUSES, connector: { res: false, supplies: ['vdd', 'vcc'] }, straps: { shl: 1 } },
  {
    chip: 'rs0012',
    buses: [...WINSTAR_BUSES, 'i2c'],
    connector: { res: true, supplies: ['vdd', 'vcc', 'v16'] },
    straps: {},
  },
];

const WINSTAR_MODULES = WINSTAR_BOARDS.flatMap((board) =>
  Object.entries(WINSTAR_GLASS).map(([size, glass]) => ({ ...board, name: `${board.chip}-${size}`, glass })),
);

export const MODULES: readonly DisplayModule[] = [...US2066_MODULES, ...WINSTAR_MODULES];

export const DEFAULT_MODULE = 'nhd-0420cw';

/** By our name, or by the part number on its box. */
export function moduleNamed(name = DEFAULT_MODULE): DisplayModule {
  const names = MODULES.map((module) => module.name);
  const part = moduleOfPart(name);
  if (part && !names.includes(part))
    throw new InputError(`${quote(name)} would be ${part}, which is not modelled; use one of ${names.join(', ')}`);
  return MODULES[names.indexOf(part ?? choose('module', name, names))];
}

/** The bus of that name, or the module's default. */
export function busOf(module: DisplayModule, name: string = module.buses[0]): BusName {
  const bus = choose('bus', name, BUSES);
  if (module.buses.includes(bus)) return bus;
  throw new InputError(`${module.name} has no bus ${quote(bus)}; it has ${module.buses.join(', ')}`);
}

/** The pins that a host may drive on that bus. A reset pin that the module lacks gets `missing-pin` if it moves. */
export const pinsOf = ({ connector }: DisplayModule, bus: BusName): readonly PinName[] =>
  bus === 'i2c' && connector.selectsI2c ? [...BUS_PINS.i2c, 'cs'] : BUS_PINS[bus];

/** The I/O supply of that name, if the module can run that bus on it. */
export function ioOf({ name, connector }: DisplayModule, bus: BusName, text = '3.3V'): IoSupply {
  const io = ioNamed(text);
  const { busesAt5V } = connector;
  if (io === '3.3V' || !busesAt5V || busesAt5V.includes(bus)) return io;
  if (busesAt5V.length === 0) throw new InputError(`${name} runs on 3.3V alone`);
  throw new InputError(`${name} has no ${bus} at 5V; use 3.3V, or one of the buses ${busesAt5V.join(', ')}`);
}

/** `5V`, also as `5 v` or `5.0`. */
export function ioNamed(text: string): IoSupply {
  const volts = Number(String(text).replace(/ ?v$/i, ''));
  return IO_SUPPLIES.find((io) => io === `${volts}V`) ?? choose('I/O supply', text, IO_SUPPLIES);
}
