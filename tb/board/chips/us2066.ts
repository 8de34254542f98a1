import { Op } from '../../../rtl/us2066/commands.ts';
import { DDRAM_CELLS } from '../../../rtl/us2066/lines.ts';
import { US2066_ROMS, us2066 } from '../../../rtl/us2066/us2066.ts';
import { concat, mux } from '../../../sim/index.ts';
import { segAt } from '../glass/layout.ts';
import { BARE_CHIPS } from '../modules/bare-chips.ts';
import type { BusName } from '../pins.ts';
import { type ChipProfile, probesInto } from './profile.ts';
import { schematicLevels } from './schematic-levels.ts';
import { us2066Commands } from './setting-commands.ts';
import { US2066_TIMING } from './timing.ts';
import { US2066_TRACES } from './traces.ts';
import { type Us2066State, us2066State } from './us2066-state.ts';

/** Table 4-2. */
const BS: Record<BusName, number> = {
  spi: 0b000,
  i2c: 0b010,
  '6800-8': 0b100,
  '6800-4': 0b101,
  '8080-8': 0b110,
  '8080-4': 0b111,
};

export const US2066: ChipProfile<Us2066State> = {
  label: BARE_CHIPS.us2066.label,
  timing: US2066_TIMING,
  ops: Op,
  fonts: US2066_ROMS,
  fetchesPerCell: 1,
  serialFraming: 'start-byte',
  strappedAddresses: [0x3c, 0x3d],
  powerOnNs: 0,
  hasBusyFlag: true,
  prefetches: false,
  resynchronises: false,
  resetKeepsDdram: true,
  blinkPhase: 'blink.phase',
  rams: { ddram: { path: 'ddram', cells: DDRAM_CELLS, blank: 0x20 }, cgram: { path: 'cgram', cells: 64 } },
  traces: US2066_TRACES,
  slowEffects: ['blink', 'fade'],
  settings: ['modes', 'straps', 'oled', 'shifts'],
  backToBasicSet: [0x78, 0x78, 0x28],
  corners: ['random-ram'],
  slowestOscillator: 454 / 505,
  stateOf: us2066State,
  commandsFor: us2066Commands,
  // 505 kHz at 7 is the sheet's; 5% a step is assumed.
  oscillatorHz: (setting) => 505_000 + 25_250 * (setting - 7),
  busStraps: (bus) => ({ bs: BS[bus] }),

  mount(m, { module, bus, address, clk, pins, ...options }) {
    // Table 5-1: what a bus does not use is tied low.
    const tiedLow = { cs_n: 0, dc: 0, rw: 0, e: 0 };
    const connector = {
      i2c: { ...tiedLow, dc: address & 1, d_in: concat(pins.sda, pins.scl).extend(8) },
      spi: { ...tiedLow, cs_n: pins.cs, d_in: concat(pins.sdi, pins.sclk).extend(8) },
      parallel: { cs_n: pins.cs, dc: pins.rs, rw: pins.rw, e: pins.e, d_in: pins.d },
    }[bus === 'i2c' || bus === 'spi' ? bus : 'parallel'];
    const { rom, opr, shlc, shls } = module.straps;
    const straps = { rom, opr, shlc, shls, bs: BS[bus] };
    const chip = m.instance('us2066', us2066(options), { ...connector, ...straps, clk, res_n: pins.res });
    m.instance('schematic', schematicLevels(segAt(module.glass, 0, 0)), chip);

    const probe = probesInto(m, 'us2066');
    const [FW, dots] = [probe('modes.FW'), probe('cursor.dots')];
    const { BDC, BDS, DAh } = module.upright;
    const wiring = concat(...['straps.BDC', 'straps.BDS', 'oled.seg_swap', 'oled.seg_alternate'].map(probe));
    return {
      ...chip,
      dOut: chip.d_out,
      dEnable: chip.d_oe,
      sdo: chip.d_out.bit(2),
      sdoEnable: chip.d_oe.bit(2),
      pullsSda: probe('bus.i2c.pull_sda'),
      fadedOut: probe('fade.faded_out'),
      oscillator: chip.osc_frequency,
      scan: {
        rowEnd: probe('timing.row_end'),
        restart: probe('scan.fetch_restart'),
        row: probe('scan.fetch_row'),
        take: probe('fetch.load'),
        code: probe('code'),
        dots: mux(FW, dots, dots.bits(4, 0).extend(6)),
        spills: 0,
        scroll: probe('layout.scroll'),
        font: probe('straps.ROM'),
        customCodes: probe('generator.custom_codes'),
        legible: wiring.eq((BDC << 3) | (BDS << 2) | (DAh >> 4)).and(FW.eq(module.glass.cellWidth - 5)),
      },
    };
  },
};
