import { OLED0010_TABLES } from '../../../rtl/fonts/charmaps.ts';
import { oled0010 } from '../../../rtl/oled0010/oled0010.ts';
import { rs0012 } from '../../../rtl/rs0012/rs0012.ts';
import { COLUMNS } from '../../../rtl/winstar/address-counter.ts';
import { CUSTOM_CODES } from '../../../rtl/winstar/character-generator.ts';
import { Op } from '../../../rtl/winstar/instructions.ts';
import { type Builder, concat, constant, type Signal, type Value } from '../../../sim/index.ts';
import { BARE_CHIPS } from '../modules/bare-chips.ts';
import { is8080 } from '../pins.ts';
import { type ChipProfile, type Mounted, type Mounting, probesInto } from './profile.ts';
import { oled0010Commands, rs0012Commands } from './setting-commands.ts';
import { OLED0010_TIMING, RS0012_TIMING } from './timing.ts';
import { OLED0010_TRACES, RS0012_TRACES } from './traces.ts';
import { type Oled0010State, oled0010State, type Rs0012State, rs0012State } from './winstar-state.ts';

const FAMILY = {
  ops: Op,
  fonts: OLED0010_TABLES,
  fetchesPerCell: 2,
  powerOnNs: 500e6,
  serialFraming: 'rs-rw',
  resetKeepsDdram: false,
  blinkPhase: 'core.blink.phase',
  rams: {
    ddram: { path: 'core.ddram', cells: 128, blank: 0x20 },
    cgram: { path: 'core.cgram', cells: 64 },
    graphic: { path: 'core.graphic_ram', cells: 2 * COLUMNS, blank: 0x00 },
  },
  slowEffects: ['core.blink'],
  slowestOscillator: 1,
} as const;
const CORE_SETTINGS = ['core.modes', 'core.shifted'];
const AS_MASTER = { ms: 1, d_in: 0, sync_in: 0, disp_in: 0 };

type Master = Record<
  'db_out' | 'db_oe' | 'd_out' | 'sync_out' | 'disp_out' | 'seg' | 'com' | 'fr' | 'contrast',
  Signal
>;

export const OLED0010: ChipProfile<Oled0010State> = {
  ...FAMILY,
  label: BARE_CHIPS.oled0010.label,
  timing: OLED0010_TIMING,
  hasBusyFlag: true,
  prefetches: true,
  resynchronises: true,
  traces: OLED0010_TRACES,
  settings: [...CORE_SETTINGS, 'decoder.PWR'],
  backToBasicSet: [],
  corners: ['random-ram', 'slow-clear', 'four-zeros', 'rows-swap'],
  stateOf: oled0010State,
  commandsFor: oled0010Commands,
  oscillatorHz: () => 250_000,
  busStraps: (bus) => ({ ps: Number(bus !== 'spi'), c68: Number(!is8080(bus)) }),

  mount(m, mounting) {
    const { module, bus, clk, busy, font, corners } = mounting;
    const Chip = oled0010({ busy, font, corners });
    const { ps, c68 } = OLED0010.busStraps(bus);
    const straps = { clk, shl: module.straps.shl, ps, c68 };
    const { rw, e, ...connector } = connect(mounting);
    const master = m.instance('oled0010', Chip, { ...straps, ...AS_MASTER, ...connector, rw_wrb: rw, e_rdb: e });
    const slave =
      module.glass.hasSlave &&
      m.instance('slave', Chip, { ...straps, ...asSlaveOf(master), shl: 1, rw_wrb: 0, e_rdb: 0 });
    const mounted = mountedAs(m, 'oled0010', master, slave ? slave.seg : undefined, constant(1, 1));
    return { ...mounted, pullsSda: constant(0, 1), oscillator: constant(0, 1) };
  },
};

export const RS0012: ChipProfile<Rs0012State> = {
  ...FAMILY,
  label: BARE_CHIPS.rs0012.label,
  timing: RS0012_TIMING,
  hasBusyFlag: false,
  prefetches: false,
  resynchronises: false,
  traces: RS0012_TRACES,
  settings: [...CORE_SETTINGS, 'registers'],
  backToBasicSet: [0x00, 0x00],
  corners: ['random-ram', 'slow-clear', 'rows-swap'],
  stateOf: rs0012State,
  commandsFor: rs0012Commands,
  // The setting is OSCON, then RTN. 3% a step is assumed.
  oscillatorHz: (setting) => (setting & 0x10 ? 1_200_000 + 36_000 * (8 - (setting & 0xf)) : 0),
  busStraps: (bus) => ({ im: ['6800', '8080', 'spi', 'i2c'].indexOf(bus.split('-')[0]) }),

  mount(m, mounting) {
    const { module, bus, clk, pins, v16, busy, font, address, corners } = mounting;
    const Chip = rs0012({ v16Pin: v16 !== undefined, busy, font, address, corners });
    const straps = {
      clk,
      resetb: pins.res,
      ...(v16 && { v16 }),
      im: RS0012.busStraps(bus).im,
    };
    const { rw, e, ...connector } = connect(mounting);
    const master = m.instance('rs0012', Chip, {
      ...straps,
      ...AS_MASTER,
      ...connector,
      wrb: rw,
      rdb: e,
      scl: bus === 'i2c' ? pins.scl : 1,
      sda: bus === 'i2c' ? pins.sda : 1,
    });
    const slave =
      module.glass.hasSlave &&
      m.instance('slave', Chip, { ...straps, ...asSlaveOf(master), wrb: 0, rdb: 0, scl: 1, sda: 1 });
    const probe = probesInto(m, 'rs0012');
    const { SHL, CMS } = module.upright;
    const upright = concat(probe('registers.SHL'), probe('registers.CMS')).eq((SHL << 1) | CMS);
    return {
      ...mountedAs(m, 'rs0012', master, slave ? slave.seg : undefined, upright),
      pullsSda: master.sda_oe,
      oscillator: concat(master.osc_on, master.osc_trim),
    };
  },
};

/** The serial bus shares DB7 and DB5. What a bus does not use is tied off. */
function connect({ bus, pins }: Mounting) {
  if (bus === 'i2c') return { rw: 0, e: 0, rs: 0, csb: 1, db_in: 0 };
  if (bus !== 'spi') return { rw: pins.rw, e: pins.e, rs: pins.rs, csb: pins.cs, db_in: pins.d };
  return { rw: 0, e: 0, rs: 0, csb: pins.cs, db_in: concat(pins.sdi, constant(0, 1), pins.sclk, constant(0, 5)) };
}

/** A slave hears nothing of the bus. */
function asSlaveOf({ d_out, sync_out, disp_out }: Master) {
  return { ms: 0, d_in: d_out, sync_in: sync_out, disp_in: disp_out, csb: 1, rs: 0, db_in: 0 };
}

function mountedAs(
  m: Builder,
  name: string,
  master: Master,
  slaveSeg: Value | undefined,
  upright: Value,
): Omit<Mounted, 'pullsSda' | 'oscillator'> {
  const probe = probesInto(m, `${name}.core`);
  return {
    ...master,
    dOut: master.db_out,
    dEnable: master.db_oe,
    sdo: master.db_out.bit(6),
    sdoEnable: master.db_oe.bit(6),
    seg: slaveSeg ? concat(slaveSeg, master.seg) : master.seg,
    fadedOut: 0,
    scan: {
      rowEnd: probe('timing.row_end'),
      restart: probe('scan.fetch_restart'),
      row: probe('scan.fetch_row').extend(5),
      take: probe('fetch.take'),
      code: probe('code'),
      dots: probe('cursor.dots').extend(6),
      spills: probe('fetch.glyph_row').bit(3),
      scroll: 0,
      font: probe('modes.FT'),
      customCodes: CUSTOM_CODES,
      legible: upright.and(probe('modes.GC').not()),
    },
  };
}
