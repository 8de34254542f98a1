import { defineModule, input, mux, output, quasiStatic } from '../../sim/index.ts';
import type { ChipCorner } from '../chip-options.ts';
import { blinkTimer } from '../display/blink-timer.ts';
import { rowScanner } from '../display/row-scanner.ts';
import { OLED0010_TABLES } from '../fonts/charmaps.ts';
import { descenderImage, type Font, romImage } from '../fonts/font.ts';
import { cgrom, characterRam } from '../memory/character-memories.ts';
import { clearableRam } from '../memory/dual-port-ram.ts';
import { steady } from '../rule-helpers.ts';
import { forward } from '../wiring.ts';
import { AddressCounter, COLUMNS } from './address-counter.ts';
import { CharacterGenerator } from './character-generator.ts';
import { CursorControl } from './cursor-control.ts';
import { DataRegister } from './data-register.ts';
import { DisplayShift } from './display-shift.ts';
import { DotSerializer } from './dot-serializer.ts';
import { INSTRUCTION } from './instructions.ts';
import { LineSwap } from './line-swap.ts';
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
  /** They take a new row at this clock. */
  latching: output(1),
};

interface CoreParts {
  ReadPipeline: ReadPipeline;
  blinkClocks: number;
  font: Font;
  corners: readonly ChipCorner[];
}

export function winstarCore(parts: CoreParts) {
  const Cgrom = cgrom(romImage(parts.font, OLED0010_TABLES));
  const DescenderRom = cgrom(descenderImage(parts.font, OLED0010_TABLES), 'descender_rom', 1);
  const uncleared = { isRandom: parts.corners.includes('random-ram') };
  const swapsRows = parts.corners.includes('rows-swap');
  /** All that the OLED-0010 and the RS0012 share: from decoded instructions to the SEG pins. */
  return defineModule('winstar_core', PORTS, (m, io) => {
    const { host_clk, ms } = io;
    const last_row = m.wire('last_row', 4);
    const cgram_address = m.wire('cgram_address', 6);
    const [cgram_q, ddram_q, graphic_q] = ['cgram_q', 'ddram_q', 'graphic_q'].map((name) => m.wire(name, 8));

    /** Clocked by the bus strobes. */
    const host = { ...io, clk: host_clk };
    const modes = m.instance('modes', ModeRegisters, host);
    const address = m.instance('address', AddressCounter, { ...host, ...modes });
    const shifted = m.instance('shifted', DisplayShift, { ...host, ...modes, ...address });
    const pipeline = m.instance('pipeline', parts.ReadPipeline, host);
    const access = m.instance('access', DataRegister, {
      ...host,
      ...modes,
      ...address,
      ...pipeline,
      cgram_q,
      ddram_q,
      graphic_q,
    });

    /** Clocked by the oscillator. A slave has no scan of its own. */
    const { GC, N, F, FT, C, B } = modes;
    const settings = quasiStatic(m, { GC, N, F, FT, C, B, AC: address.AC, ...shifted });
    const rst = m.wire('scan_reset', io.rst.or(ms.not()));
    const timing = m.instance('timing', RowTiming, { ...io, rst });
    const scan = m.instance('scan', rowScanner(4), { ...timing, rst, last_row, display_on: modes.D.and(io.powered) });
    const blink = m.instance('blink', blinkTimer(parts.blinkClocks), { rst, sample: scan.fetch_restart });
    const swap = swapsRows && m.instance('line_swap', LineSwap, { ...host, ...modes, scan_row: scan.fetch_row });
    const fetch = m.instance('fetch', RowFetch, { ...io, ...settings, ...timing, ...scan, ...swap });
    m.assign(last_row, fetch.last_row);

    /** The RAMs join the two sides. */
    const hostPort = { host_clk, data: io.data, read: pipeline.load };
    const ddram = m.instance('ddram', clearableRam('ddram', 128, 0x20), {
      ...hostPort,
      clear: access.ddram_clear,
      write: access.ddram_write,
      write_address: address.AC,
      read_address: access.load_address,
      scan: fetch.read_code,
      scan_address: fetch.scan_address,
    });
    const cgram = m.instance('cgram', characterRam(uncleared), {
      ...hostPort,
      write: access.cgram_write,
      write_address: address.AC.bits(5, 0),
      read_address: access.load_address.bits(5, 0),
      scan: fetch.read_glyph,
      scan_address: cgram_address,
    });
    const graphic = m.instance('graphic_ram', clearableRam('graphic_ram', 2 * COLUMNS, 0x00, uncleared), {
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
    const row = { ...settings, ...timing, ...blink, ...fetch, rst };
    const generator = m.instance('generator', CharacterGenerator, {
      ...row,
      code,
      rom_dots: rom.dots,
      descender_dots: descenders.dots,
      cgram_dots: cgram.scan_q.bits(4, 0),
    });
    const cursor = m.instance('cursor', CursorControl, { ...row, ...generator });
    const serializer = m.instance('serializer', DotSerializer, { ...row, ...cursor, graphic_byte: graphic.scan_q });
    m.assign(cgram_address, generator.cgram_address);

    m.assign(io.d_out, serializer.slave_dot);
    m.assign(io.sync_out, timing.shifting);
    m.assign(io.disp_out, scan.lit);
    m.assign(io.driving, mux(ms, scan.lit, io.disp_in));
    const segments = m.instance('segments', SegmentDriver, {
      d: mux(ms, serializer.own_dot, io.d_in),
      sync: mux(ms, timing.shifting, io.sync_in),
      disp: io.driving,
      shl: io.shl,
    });
    forward(m, io, { ...modes, ...access, ...scan, ...segments });

    m.rules(() => {
      m.assert('SEG and COM change rows together', segments.latching, { when: timing.row_end, reset: rst });
      m.assert('a slave has no scan of its own', io.sync_out.or(io.disp_out, io.fr).not(), { when: ms.not() });
      const rested = m.past(timing.fetching, { reset: rst }).not();
      m.assert('between fetches, the memories rest', steady(m, code, cgram.scan_q, rom.dots, descenders.dots), {
        when: rested,
      });
      m.assert('between fetches, pin D rests', steady(m, io.d_out), { when: rested.and(steady(m, settings.GC)) });
      m.assert('graphic RAM is scanned only by a fetch in graphic mode', steady(m, graphic.scan_q), {
        when: m.past(timing.fetching.and(settings.GC)).not(),
      });
    });
  });
}
