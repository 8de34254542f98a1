import { choose } from '../../input/choose.ts';
import { InputError, quote } from '../../input/input-error.ts';
import type { Geometry } from '../glass/frame.ts';
import { BUS_PINS, BUSES, type BusName, IO_SUPPLIES, type IoSupply, type PinName } from '../pins.ts';
import { moduleOfPart } from './part-numbers.ts';
import type { Connector, DisplayModule } from './profile.ts';

const cells = (columns: number, rows: number, more: Partial<Geometry> = {}): Geometry => {
  return { columns, rows, cellWidth: 5, cellHeight: 8, gaps: true, ...more };
};

/** SHLS=1 against glass that needs BDS=0: mirrored until the driver sends 06h with RE=1. */
const NEWHAVEN = { shlc: 1, shls: 1, rom: 0b11, opr: 0b11 };
const UPRIGHT = { shlc: 1, shls: 0, rom: 0b11, opr: 0b00 };

/** The Newhaven modules make VCC from their one supply. */
const ONE_SUPPLY: Connector = { res: true, supplies: ['vdd'], busesAt5V: BUSES.filter((bus) => bus !== 'i2c') };
const SO1602A: Connector = {
  res: false,
  selectsI2c: true,
  supplies: ['vdd', 'vcc'],
  busesAt5V: [],
  vccSettlingNs: 100e6,
};
const BARE_CHIP: Connector = { res: true, supplies: ['vdd', 'vcc'] };

const US2066_MODULES = [
  { name: 'nhd-0420cw', geometry: cells(20, 4), straps: NEWHAVEN },
  { name: 'nhd-0220cw', geometry: cells(20, 2), straps: NEWHAVEN },
  { name: 'nhd-0216cw', geometry: cells(16, 2), straps: NEWHAVEN },
  { name: 'nhd-0216aw', geometry: cells(16, 2), straps: NEWHAVEN, alternateSegs: false },
  { name: 'so1602a', geometry: cells(16, 2), straps: UPRIGHT, buses: ['i2c'] as const, connector: SO1602A },
  { name: 'so2002a', geometry: cells(20, 2), straps: UPRIGHT, buses: ['i2c'] as const, connector: SO1602A },
  { name: 'us2066-16x4', geometry: cells(16, 4, { cellWidth: 6 }), straps: UPRIGHT, connector: BARE_CHIP },
].map(({ alternateSegs = true, buses = BUSES, connector = ONE_SUPPLY, ...module }): DisplayModule => {
  const segAt = (x: number) => (alternateSegs ? ((99 - x) >> 1) + 50 * ((99 - x) & 1) : 99 - x);
  return { ...module, chip: 'us2066', buses, connector, alternateSegs, segAt, comAt: (y) => y };
});

const WINSTAR_GLASS = [
  { size: '16x2', geometry: cells(16, 2) },
  { size: '8x2', geometry: cells(8, 2) },
  { size: '20x2', geometry: cells(20, 2) },
  { size: '20x1', geometry: cells(20, 1, { cellHeight: 11 }) },
  { size: '40x2', geometry: cells(40, 2), cascaded: true },
  { size: '20x4', geometry: cells(20, 4), cascaded: true },
  { size: '100x16', geometry: cells(20, 2, { gaps: false }) },
];

const WINSTAR_BUSES: BusName[] = ['6800-8', '6800-4', '8080-8', '8080-4', 'spi'];

const WINSTAR_CONNECTORS = {
  oled0010: { res: false, supplies: ['vdd', 'vcc'] },
  rs0012: { res: true, supplies: ['vdd', 'vcc', 'v16'] },
} as const;

const WINSTAR_MODULES = (['oled0010', 'rs0012'] as const).flatMap((chip) =>
  WINSTAR_GLASS.map(({ size, ...glass }): DisplayModule => {
    return {
      ...glass,
      name: `${chip}-${size}`,
      chip,
      buses: chip === 'rs0012' ? [...WINSTAR_BUSES, 'i2c'] : WINSTAR_BUSES,
      connector: WINSTAR_CONNECTORS[chip],
      straps: chip === 'oled0010' ? { shl: 1 } : {},
      // Four lines are two folded: the slave drives the lower half.
      segAt: (x, y) => x + 100 * (y >> 4),
      comAt: (y) => y & 15,
    };
  }),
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
