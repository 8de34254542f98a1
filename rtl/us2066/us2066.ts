import { defineModule, input, merge, output, quasiStatic } from '../../sim/index.ts';
import { admit } from '../bus/transfer.ts';
import type { ChipOptions } from '../chip-options.ts';
import { blinkTimer } from '../display/blink-timer.ts';
import { clockDivider } from '../display/clock-divider.ts';
import { panelRules } from '../display/panel-rules.ts';
import { Phase } from '../display/phase.ts';
import { rowScanner } from '../display/row-scanner.ts';
import { US2066_TABLES } from '../fonts/charmaps.ts';
import { BUILT_IN_FONT, romImage } from '../fonts/font.ts';
import { cgrom, characterRam } from '../memory/character-memories.ts';
import { clearableRam } from '../memory/dual-port-ram.ts';
import { steady } from '../rule-helpers.ts';
import { forward, SETTINGS_CROSS } from '../wiring.ts';
import { AddressCounter } from './address-counter.ts';
import { AddressMap } from './address-map.ts';
import { BUS_PINS, BusInterface } from './bus-interface.ts';
import { BusyFlag } from './busy-flag.ts';
import { CharacterGenerator } from './character-generator.ts';
import { CommandDecoder } from './command-decoder.ts';
import { CommonDriver } from './common-driver.ts';
import { CursorControl } from './cursor-control.ts';
import { DisplayShift } from './display-shift.ts';
import { FadeEngine } from './fade-engine.ts';
import { LineLayout } from './line-layout.ts';
import { DDRAM_CELLS } from './lines.ts';
import { ModeRegisters } from './mode-registers.ts';
import { ANALOG_CONTROLS, OledRegisters } from './oled-registers.ts';
import { RamAccess } from './ram-access.ts';
import { RowFetch } from './row-fetch.ts';
import { RowTiming } from './row-timing.ts';
import { SegMapping } from './seg-mapping.ts';
import { SegmentDriver } from './segment-driver.ts';
import { StrapOverrides } from './strap-overrides.ts';

const BLINK_CLOCKS = 200_000;
/** By the value of ROM[1:0]: the invalid 11 acts as ROM C. */
export const US2066_ROMS = [...US2066_TABLES, US2066_TABLES[2]];

const PINS = {
  /** The oscillator, or CL. */
  clk: input(1),
  res_n: input(1),
  ...BUS_PINS,
  /** ROM A, B or C; 11 leaves the choice to command 72h. */
  rom: input(2),
  opr: input(2),
  shlc: input(1),
  shls: input(1),
  /** 1: this pin's dot is lit in this row. */
  seg: output(100),
  /** 1: selected. */
  com: output(32),
  phase: output(Phase),
  /** After fading. */
  contrast: output(8),
  fr: output(1),
  ...ANALOG_CONTROLS,
};

export function us2066({ busy: policy = 'accept', font = BUILT_IN_FONT, corners = [] }: ChipOptions = {}) {
  /** The US2066: 100 × 32 OLED controller for up to four lines of twenty characters. */
  return defineModule('us2066', PINS, (m, io) => {
    const rst = m.wire('rst', io.res_n.not());
    const read_data = m.wire('read_data', 8);
    const busy = m.wire('busy', 1);
    const last_row = m.wire('last_row', 5);
    const cgram_address = m.wire('cgram_address', 6);
    const [ddram_q, cgram_q] = [m.wire('ddram_q', 8), m.wire('cgram_q', 8)];

    /** Clocked by the bus strobes. */
    const bus = m.instance('bus', BusInterface, { ...io, rst, read_data });
    const { host_clk } = bus;
    const { rs, write, read, data } = admit(m, bus, busy, policy);
    const { op } = m.instance('decoder', CommandDecoder, { clk: host_clk, rs, write, read, data });
    const command = { clk: host_clk, op, data };
    const modes = m.instance('modes', ModeRegisters, command);
    const strapPins = { shlc: io.shlc, shls: io.shls, rom_pins: io.rom, opr_pins: io.opr };
    const straps = m.instance('straps', StrapOverrides, merge(command, strapPins));
    const oled = m.instance('oled', OledRegisters, command);
    const { AC, in_cgram } = m.instance('address', AddressCounter, merge(command, modes));
    const map = m.instance('map', AddressMap, { AC, line_mode: modes.line_mode });
    const shifts = m.instance('shifts', DisplayShift, merge(command, modes, { in_cgram }));
    const access = m.instance('access', RamAccess, { ...command, rs, write, AC, in_cgram, busy, ddram_q, cgram_q });
    m.assign(read_data, access.read_data);
    m.assign(busy, m.instance('busy_flag', BusyFlag, { host_clk, op }).busy);

    /** Clocked by the oscillator, and stepped by DCLK. */
    const settings = quasiStatic(m, merge(modes, straps, oled, shifts, map), SETTINGS_CROSS);
    const dclk = m.wire('dclk', m.instance('divider', clockDivider(4), { ratio: settings.divide_ratio }).tick);
    const { row_end, row_phase } = m.instance('timing', RowTiming, { ...settings, dclk });
    const scan = m.instance('scan', rowScanner(5), { row_end, last_row, display_on: modes.D });
    const { blinking } = m.instance('blink', blinkTimer(BLINK_CLOCKS), { sample: scan.fetch_restart });
    const layout = m.instance('layout', LineLayout, { ...settings, fetch_row: scan.fetch_row });
    const fetch = m.instance('fetch', RowFetch, merge(settings, layout, { dclk, row_end }));

    /** The RAMs join the two sides. RES# leaves them as they are. */
    const hostPort = { host_clk, data, read: access.ram_read };
    const ddram = m.instance('ddram', clearableRam('ddram', DDRAM_CELLS, 0x20, corners), {
      ...hostPort,
      rst: 0,
      clear: access.clear,
      write: access.ddram_write,
      write_address: map.cursor_cell,
      read_address: map.cursor_cell,
      scan: fetch.read_code,
      scan_address: fetch.scan_cell,
    });
    const cgram = m.instance('cgram', characterRam(corners), {
      ...hostPort,
      write: access.cgram_write,
      write_address: AC.bits(5, 0),
      read_address: AC.bits(5, 0),
      scan: fetch.read_glyph,
      scan_address: cgram_address,
    });
    m.assign(ddram_q, ddram.host_q);
    m.assign(cgram_q, cgram.host_q);

    const code = m.wire('code', ddram.scan_q);
    const { glyph_row } = layout;
    const romPort = { read: fetch.read_glyph, font: settings.ROM, code, row: glyph_row };
    const rom = m.instance('cgrom', cgrom(romImage(font, US2066_ROMS)), romPort);
    const cell = { ...settings, glyph_row, blinking, code, scan_cell: fetch.scan_cell };
    const patterns = { rom_dots: rom.dots, cgram_byte: cgram.scan_q };
    const generator = m.instance('generator', CharacterGenerator, merge(cell, patterns));
    const { dots } = m.instance('cursor', CursorControl, { ...cell, glyph: generator.glyph });
    const { pin } = m.instance('mapping', SegMapping, { ...settings, column: fetch.column });
    const fade = m.instance('fade', FadeEngine, { ...settings, rst, frame_end: scan.frame_end });
    const drive = { row_end, row_phase, lit: scan.lit, faded_out: fade.faded_out };
    const segments = m.instance('segments', SegmentDriver, merge(settings, fetch, drive, { dots, pin }));
    const commons = m.instance('commons', CommonDriver, { ...settings, row: scan.row, lit: scan.lit });
    m.assign(cgram_address, generator.cgram_address);
    m.assign(last_row, commons.last_row);
    forward(m, io, bus, oled, scan, fade, segments, commons);

    m.rules(() => {
      panelRules(m, { ...scan, pins: io, firstPhase: Phase.DISCHARGE, wiring: [straps.BDC] });
      m.assert('a code is held until the next is fetched', steady(m, code), { when: m.past(fetch.read_code).not() });
      m.assert('a glyph is held until the next is fetched', steady(m, rom.dots, cgram.scan_q), {
        when: m.past(fetch.read_glyph).not(),
      });
    });
  });
}
