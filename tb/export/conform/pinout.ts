/** The ports of each chip's Verilog, as the conformance check uses them. */
import type { ChipName } from '../../../rtl/index.ts';
import { type BusName, is8080 } from '../../board/pins.ts';

export type Levels = Record<string, number>;
/** Ports by name, each with its width. */
export type Widths = Record<string, number>;

/** The host's side of a bus. `sclk` and `sdi` are also SCL and SDA. */
export type Wires = Record<'res' | 'cs' | 'rs' | 'rw' | 'e' | 'd' | 'sclk' | 'sdi', number>;

/** The output pins are numbered as the data pins are, and the RS0012's SDA follows them. */
export const SDA_PIN = 8;

export interface Pinout {
  /** The module whose straps a test has, unless it names others. */
  module: string;
  clockHz: number;
  /** All but `clk` and those of a cascade. */
  inputs: Widths;
  outputs: Widths;
  cascades: boolean;
  reset?: string;
  data: { enable: string; level: string };
  /** The output pin of the serial bus, and that of I²C. */
  sdo: number;
  sda?: number;
  needs(bus: BusName): string[];
  /** The straps that choose a bus. */
  selects(bus: BusName): Levels;
  connect(bus: BusName, wires: Wires, address: number): Levels;
}

export const CASCADE = { d_in: 'd_out', sync_in: 'sync_out', disp_in: 'disp_out' };
/** Outputs that change too often to be recorded in every test. */
export const CONVERTER_CLOCKS = ['pck', 'pck2'];

const PANEL = { seg: 100, phase: 2, contrast: 8, fr: 1 };
const WINSTAR = { cascades: true, data: { enable: 'db_oe', level: 'db_out' }, sdo: 6 };
const WINSTAR_OUTPUTS = { db_out: 8, db_oe: 8, ...PANEL, com: 16 };
const WINSTAR_SERIAL = ['csb', 'db_in', 'db_out', 'db_oe'];

const winstarData = (bus: BusName, { d, sclk, sdi }: Wires) => (bus === 'spi' ? (sdi << 7) | (sclk << 5) : d);

export const PINOUTS: Record<ChipName, Pinout> = {
  us2066: {
    module: 'nhd-0420cw',
    clockHz: 505_000,
    inputs: { res_n: 1, cs_n: 1, dc: 1, rw: 1, e: 1, d_in: 8, bs: 3, rom: 2, opr: 2, shlc: 1, shls: 1 },
    outputs: {
      ...{ d_out: 8, d_oe: 8, ...PANEL, com: 32 },
      ...{ osc_frequency: 4, vcomh: 3, external_vsl: 1, regulator_on: 1, gpio: 1, gpio_oe: 1 },
    },
    cascades: false,
    reset: 'res_n',
    data: { enable: 'd_oe', level: 'd_out' },
    sdo: 2,
    sda: 2,
    needs: (bus) => ['d_in', 'd_oe', ...(bus === 'i2c' ? [] : ['d_out', 'cs_n']), ...onParallel(bus, 'dc', 'rw', 'e')],
    selects: (bus) => ({ bs: { spi: 0, i2c: 2, '6800-8': 4, '6800-4': 5, '8080-8': 6, '8080-4': 7 }[bus] }),
    // Table 5-1. On I²C, D1 and D2 are tied together.
    connect(bus, { res, cs, rs, rw, e, d, sclk, sdi }, address): Levels {
      if (bus === 'i2c') return { res_n: res, dc: address & 1, d_in: 6 * sdi + sclk };
      if (bus === 'spi') return { res_n: res, cs_n: cs, d_in: 2 * sdi + sclk };
      return { res_n: res, cs_n: cs, dc: rs, rw, e, d_in: d };
    },
  },
  oled0010: {
    ...WINSTAR,
    module: 'oled0010-20x2',
    clockHz: 250_000,
    inputs: { csb: 1, rs: 1, rw_wrb: 1, e_rdb: 1, db_in: 8, ps: 1, c68: 1, shl: 1, ms: 1 },
    outputs: WINSTAR_OUTPUTS,
    needs: (bus) => [...WINSTAR_SERIAL, ...onParallel(bus, 'rs', 'rw_wrb', 'e_rdb')],
    selects: (bus) => ({ ms: 1, ps: Number(bus !== 'spi'), c68: Number(!is8080(bus)) }),
    connect: (bus, wires) => {
      const { cs, rs, rw, e } = wires;
      return { csb: cs, rs, rw_wrb: rw, e_rdb: e, db_in: winstarData(bus, wires) };
    },
  },
  rs0012: {
    ...WINSTAR,
    module: 'rs0012-20x2',
    clockHz: 1_200_000,
    inputs: { resetb: 1, csb: 1, rs: 1, wrb: 1, rdb: 1, db_in: 8, scl: 1, sda: 1, im: 2, ms: 1 },
    outputs: {
      ...{ ...WINSTAR_OUTPUTS, sda_oe: 1, seg_precharge: 100, pck: 1, pck2: 1 },
      ...{ bvr_kohm: 7, dvr_kohm: 8, osc_on: 1, osc_trim: 4, ftd: 2, eng: 1 },
    },
    reset: 'resetb',
    sda: SDA_PIN,
    needs: (bus) =>
      bus === 'i2c' ? ['scl', 'sda', 'sda_oe'] : [...WINSTAR_SERIAL, ...onParallel(bus, 'rs', 'wrb', 'rdb')],
    selects: (bus) => ({ ms: 1, im: ['6800', '8080', 'spi', 'i2c'].indexOf(bus.split('-')[0]) }),
    connect: (bus, wires) => {
      const { res, cs, rs, rw, e, sclk, sdi } = wires;
      const i2c = bus === 'i2c' ? { scl: sclk, sda: sdi } : { scl: 1, sda: 1 };
      return { resetb: res, csb: cs, rs, wrb: rw, rdb: e, db_in: winstarData(bus, wires), ...i2c };
    },
  },
};

function onParallel(bus: BusName, ...names: string[]): string[] {
  return bus === 'i2c' || bus === 'spi' ? [] : names;
}

/** The lowest bits of the word that a bench reads: the oscillator, and what else it is to run or record. */
export const BENCH_BITS = { clk: 0, cascade: 1, converters: 2 };

/** Where each input stands in that word. */
export function inputFields({ inputs }: Pinout): { name: string; low: number; width: number }[] {
  let high = Object.keys(BENCH_BITS).length;
  return Object.entries(inputs).map(([name, width]) => {
    high += width;
    return { name, low: high - width, width };
  });
}
