import { concat, defineModule, input, inputsFor, mux, named, output, select, table } from '../../sim/index.ts';
import { SHIFTS } from './display-shift.ts';
import { LineGeometry } from './line-geometry.ts';
import { DDRAM_CELLS } from './lines.ts';
import { MODES } from './mode-registers.ts';

/** A larger scroll quantity acts as this. */
export const MAX_SCROLL = named('MAX_SCROLL', 48);

/** The DDRAM line in each band of eight rows, by UD2 and UD1. A line that stands twice is tall (table 7-2). */
export const DOUBLE_HEIGHT = [
  [0, 1, 2, 2],
  [0, 1, 1, 2],
  [0, 0, 1, 1],
  [0, 0, 1, 2],
];
const perBand = (value: (line: number, band: number, lines: number[]) => number) =>
  DOUBLE_HEIGHT.flatMap((lines) => lines.map((line, band) => value(line, band, lines)));

export const LAYOUT = {
  /** The row of the characters' patterns. */
  glyph_row: output(3),
  first_cell: output(7),
  length: output(7),
  /** The offset in the line of the leftmost character, before any scroll. */
  start: output(7),
  /** Dots to scroll left. */
  scroll: output(6),
};

/** Says what a row of the glass shows: which line, from where, and which row of it (US2066 §7.1.7, §7.1.8, §7.1.12). */
export const LineLayout = defineModule(
  'line_layout',
  {
    fetch_row: input(5),
    ...inputsFor(MODES, 'line_mode', 'DH', 'UD', 'DHP', 'HS', 'SQ'),
    ...inputsFor(SHIFTS),
    ...LAYOUT,
  },
  (m, io) => {
    const band = m.wire('band', io.fetch_row.bits(4, 3));
    const place = m.wire('place', concat(io.UD, band));
    const [lines, isUpper, isLower] = [
      perBand((line) => line),
      perBand((line, at, all) => Number(all[at + 1] === line)),
      perBand((line, at, all) => Number(all[at - 1] === line)),
    ];
    const tallLine = m.wire('double_height_line', 2, select(place, lines));
    const upperHalf = m.wire('upper_half', 1, select(place, isUpper));
    const lowerHalf = m.wire('lower_half', 1, select(place, isLower));

    const line = m.wire('line', mux(io.DH, tallLine, band));
    const isTall = io.DH.and(upperHalf.or(lowerHalf));
    m.assign(io.glyph_row, mux(isTall, concat(lowerHalf, io.fetch_row.bits(2, 1)), io.fetch_row.bits(2, 0)));

    const geometry = m.instance('geometry', LineGeometry, { line_mode: io.line_mode, line });
    m.assign(io.first_cell, geometry.first_cell);
    m.assign(io.length, geometry.length);

    const shift = m.wire('shift', 7, select(line, [io.shift_1, io.shift_2, io.shift_3, io.shift_4]));
    const shift40 = m.wire('shift_mod_40', mux(shift.gte(40), shift.sub(40), shift));
    const shift20 = m.wire('shift_mod_20', mux(shift40.gte(20), shift40.sub(20), shift40));
    m.assign(io.start, select(io.line_mode, [shift, shift40, shift20]));

    const quantity = m.wire('quantity', 6, table(io.SQ, [['11????', MAX_SCROLL]], io.SQ));
    m.assign(io.scroll, mux(io.HS.bit(line).and(io.DHP.not()), quantity, 0));

    m.rules(() => {
      const liesWithin = io.start.lt(io.length).and(io.first_cell.extend(8).add(io.length.extend(8)).lte(DDRAM_CELLS));
      /** A row beyond the duty is fetched only just after the host has taken lines away. */
      m.assert('a row within the duty shows a line within DDRAM', liesWithin, { when: band.lte(io.line_mode) });
    });
  },
);
