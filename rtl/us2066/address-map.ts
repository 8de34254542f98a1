import { defineModule, input, inputsFor, mux, named, output, select } from '../../sim/index.ts';
import { LineGeometry } from './line-geometry.ts';
import { DDRAM_CELLS, LineMode } from './lines.ts';
import { MODES } from './mode-registers.ts';

/** No cell has this number: writes to it are lost, and it reads as a space. */
const NO_CELL = named('NO_CELL', 127);

/** Finds the DDRAM cell that an address names. The 80 cells are one array, which each line mode cuts up anew. */
export const AddressMap = defineModule(
  'address_map',
  { AC: input(7), ...inputsFor(MODES, 'line_mode'), cursor_cell: output(7) },
  (m, io) => {
    const { AC, line_mode } = io;
    const line = m.wire('line', 2, select(line_mode, [0, AC.bit(6).extend(2), AC.bits(6, 5)]));
    const offset = m.wire('offset', 7, select(line_mode, [AC, AC.bits(5, 0).extend(7), AC.bits(4, 0).extend(7)]));
    const geometry = m.instance('geometry', LineGeometry, { line_mode, line });
    const isFourthOfThree = line_mode.eq(LineMode.THREE).and(line.eq(3));
    const inLine = m.wire('in_line', offset.lt(geometry.length).and(isFourthOfThree.not()));
    m.assign(io.cursor_cell, mux(inLine, geometry.first_cell.add(offset), NO_CELL));

    m.rules(() => {
      m.assert('an address within a line names a cell of DDRAM', io.cursor_cell.lt(DDRAM_CELLS), { when: inLine });
    });
  },
);
