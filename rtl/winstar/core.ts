import { defineModule, input, merge, output, quasiStatic } from '../../sim/index.ts';
import type { ChipOptions } from '../chip-options.ts';
import { blinkTimer } from '../display/blink-timer.ts';
import { rowScanner } from '../display/row-scanner.ts';
import { OLED0010_TABLES } from '../fonts/charmaps.ts';
import { BUILT_IN_FONT, descenderImage, romImage } from '../fonts/font.ts';
import { cgrom, characterRam } from '../memory/character-memories.ts';
import { clearableRam } from '../memory/dual-port-ram.ts';
import { steady } from '../rule-helpers.ts';
import { forward, SETTINGS_CROSS } from '../wiring.ts';
import { AddressCounter, COLUMNS } from './address-counter.ts';
import { driverInputs, scanReset } from './cascade.ts';
import { CharacterGenerator } from './character-generator.ts';
import { CursorControl } from './cursor-control.ts';
import { DataRegister } from './data-register.ts';
import { DisplayShift } from './display-shift.ts';
import { DotSerializer } from './dot-serializer.ts';
import { INSTRUCTION } from './instructions.ts';
import { rowToFetch } from './line-swap.ts';
import { MODES, ModeRegisters } from './mode-registers.ts';
import type { ReadPipeline } from './read-pipeline.ts';
import { RowFetch } from './row-fetch.ts';
import { RowTiming } from './row-timing.ts';
import { SegmentDriver } from './segment-driver.ts';

/** The pins that both chips have towards the glass and towards each other. */
export const PANEL_PINS = {
  /** 1: master. A slave takes `clk` and the three `_in` pins from its master, and only drives segments. */
  ms: input(1),
  /** D, SYNC and DISP: inputs of a slave, outputs of a master. */
  d_in: input(1),
  sync_in: input(1),
  disp_in: input(1),
  d_out: output(1),
  sync_out: output(1),
  disp_out: output(1),
  /** 1: this pin's dot is lit in this row. Bit 0 is SEG1. */
  seg: output(COLUMNS),
  /** High during the last row. The real chips have no such pin. */
  fr: output(1),
};

const PORTS = {
  rst: input(1),
  host_clk: input(1),
  ...INSTRUCTION,
  rs: input(1),
  BF: input(1),
  read_data: output(8),
  /** Clear Display. Valid as the host clock rises. */
  clear: output(1),
  DL: MODES.DL,
  GC: MODES.GC,
  /** The panel has its supply. */
  powered: input(1),
  shl: input(1),
  row_clocks: input(11),
  last_graphic_row: input(4),
  start_line: input(4),
  ...PANEL_PINS,
  row: output(4),
  /** The segment drivers are on. */
  driving: output(1),
  /** High for the clock at which they take a new row. */
  latching: output(1),
};

export function winstarCore(Pipeline: ReadPipeline, blinkClocks: number, options: ChipOptions) {
  const { font = BUILT_IN_FONT, corners = [] } = options;
  const Cgrom = cgrom(romImage(font, OLED0010_TABLES));
  const DescenderRom = cgrom(descenderImage(font, OLED0010_TABLES), 'descender_rom', 1);
  /** All that the OLED-0010 and the RS0012 share: from decoded instructions to the SEG pins. */
  return defineModule('winstar_core', PORTS, (m, io) => {
    const { host_clk, op, data, rs, BF, ms, row_clocks, last_graphic_row, start_line } = io;
    const last_row = m.wire('last_row', 4);
    const cgram_address = m.wire('cgram_address', 6);
    const [cgram_q, ddram_q, graphic_q] = ['cgram_q', 'ddram_q', 'graphic_q'].map((name) => m.wire(name, 8));

    /** Clocked by the bus strobes. */
    const host = { clk: host_clk, op, data };
    const modes = m.instance('modes', ModeRegisters, host);
    const { ID, S, D, C, B, GC, N, F, FT } = modes;
    const address = m.instance('address', AddressCounter, { ...host, ID, GC });
    const { shift } = m.instance('shifted', DisplayShift, { ...host, ID, S, GC, in_cgram: address.in_cgram });
    const pipeline = m.instance('pipeline', Pipeline, host);
    const toRead = { rs, BF, cgram_q, ddram_q, graphic_q };
    const access = m.instance('access', DataRegister, merge(host, address, pipeline, toRead, { GC }));

    /** Clocked by the oscillator. */
    const settings = quasiStatic(m, { GC, N, F, FT, C, B, AC: address.AC, shift }, SETTINGS_CROSS);
    const rst = scanReset(m, io);
    const timing = m.instance('timing', RowTiming, { rst, row_clocks });
    const { row_end, fetching } = timing;
    const scan = m.instance('scan', rowScanner(4), { rst, row_end, last_row, display_on: D.and(io.powered) });
    const { blinking } = m.instance('blink', blinkTimer(blinkClocks), { rst, sample: scan.fetch_restart });
    const fetch_row = rowToFetch(m, corners, { ...host, D, N, GC, scan_row: scan.fetch_row });
    const fetch = m.instance('fetch', RowFetch, merge(settings, timing, { fetch_row, last_graphic_row, start_line }));
    m.assign(last_row, fetch.last_row);

    /** The RAMs join the two sides. */
    const hostPort = { host_clk, data, read: pipeline.load };
    const ddram = m.instance('ddram', clearableRam('ddram', 128, 0x20), {
      ...hostPort,
      clear: access.ddram_clear,
      write: access.ddram_write,
      write_address: address.AC,
      read_address: access.load_address,
      scan: fetch.read_code,
      scan_address: fetch.scan_address,
    });
    const cgram = m.instance('cgram', characterRam(corners), {
      ...hostPort,
      write: access.cgram_write,
      write_address: address.AC.bits(5, 0),
      read_address: access.load_address.bits(5, 0),
      scan: fetch.read_glyph,
      scan_address: cgram_address,
    });
    const graphic = m.instance('graphic_ram', clearableRam('graphic_ram', 2 * COLUMNS, 0x00, corners), {
      ...hostPort,
      clear: access.graphic_clear,
      write: access.graphic_write,
      write_address: access.graphic_write_address,
      read_address: access.graphic_load_address,
      scan: fetch.read_graphic,
      scan_address: fetch.graphic_address,
    });
    m.assign(cgram_q, cgram.host_q);
    m.assign(ddram_q, ddram.host_q);
    m.assign(graphic_q, graphic.host_q);

    const code = m.wire('code', ddram.scan_q);
    const romPort = { read: fetch.read_glyph, font: settings.FT, code };
    const rom = m.instance('cgrom', Cgrom, { ...romPort, row: fetch.glyph_row.bits(2, 0) });
    const descenders = m.instance('descenders', DescenderRom, { ...romPort, row: fetch.glyph_row.bit(0) });
    const generator = m.instance('generator', CharacterGenerator, {
      ...fetch,
      code,
      rom_dots: rom.dots,
      descender_dots: descenders.dots,
      cgram_dots: cgram.scan_q.bits(4, 0),
    });
    const row = merge(settings, fetch, { rst, fetching, blinking });
    const { dots } = m.instance('cursor', CursorControl, { ...row, glyph: generator.glyph });
    const serializer = m.instance('serializer', DotSerializer, { ...row, dots, graphic_byte: graphic.scan_q });
    m.assign(cgram_address, generator.cgram_address);

    m.assign(io.d_out, serializer.slave_dot);
    m.assign(io.sync_out, timing.shifting);
    m.assign(io.disp_out, scan.lit);
    const own = { d: serializer.own_dot, sync: timing.shifting, disp: scan.lit };
    const segments = m.instance('segments', SegmentDriver, { ...driverInputs(m, io, own), shl: io.shl });
    forward(m, io, modes, access, scan, segments);

    m.rules(() => {
      m.assert('SEG and COM change rows together', segments.latching, { when: row_end, reset: rst });
      m.assert('a slave has no scan of its own', io.sync_out.or(io.disp_out, io.fr).not(), { when: ms.not() });
      const rested = m.past(fetching, { reset: rst }).not();
      m.assert('between fetches, the memories rest', steady(m, code, cgram.scan_q, rom.dots, descenders.dots), {
        when: rested,
      });
      m.assert('between fetches, pin D rests', steady(m, io.d_out), { when: rested.and(steady(m, settings.GC)) });
      m.assert('graphic RAM is scanned only by a fetch in graphic mode', steady(m, graphic.scan_q), {
        when: m.past(fetching.and(settings.GC)).not(),
      });
    });
  });
}
