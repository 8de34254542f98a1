import {
  concat,
  defineModule,
  input,
  inputsFor,
  mux,
  named,
  output,
  select,
  states,
  type Value,
} from '../../sim/index.ts';
import { COLUMN_COUNT, COLUMNS, POINTER } from './address-counter.ts';
import { Op } from './instructions.ts';
import { MODES } from './mode-registers.ts';
import { LOAD } from './read-pipeline.ts';

const Ram = states('ram', ['CGRAM', 'DDRAM', 'GRAPHIC']);

/** No byte of graphic RAM has this number: writes to it are lost, and it reads as 0. */
const NO_BYTE = named('NO_BYTE', 255);

/** The number of a byte in graphic RAM. */
export function graphicByte(page: Value, column: Value): Value {
  return mux(column.lt(COLUMN_COUNT), column.extend(8).add(mux(page, COLUMN_COUNT, 0)), NO_BYTE);
}

/** DR: the host's way to the three RAMs, and to the status (OLED-0010, "Registers"). */
export const DataRegister = defineModule(
  'data_register',
  {
    op: input(Op),
    rs: input(1),
    BF: input(1),
    ...inputsFor(MODES, 'GC'),
    ...inputsFor(POINTER),
    ...inputsFor(LOAD),
    cgram_q: input(8),
    ddram_q: input(8),
    graphic_q: input(8),
    /** The writes and the clears are valid as the host clock rises. */
    cgram_write: output(1),
    ddram_write: output(1),
    graphic_write: output(1),
    clear: output(1),
    ddram_clear: output(1),
    graphic_clear: output(1),
    graphic_write_address: output(8),
    load_address: output(7),
    graphic_load_address: output(8),
    read_data: output(8),
  },
  (m, io) => {
    const { op, GC } = io;
    const ramFor = (inCgram: Value) => mux(GC, Ram.GRAPHIC, mux(inCgram, Ram.CGRAM, Ram.DDRAM));

    const target = m.wire('target', Ram, ramFor(io.in_cgram));
    const writes = m.wire('writes', op.eq(Op.WRITE_RAM));
    m.assign(io.cgram_write, writes.and(target.eq(Ram.CGRAM)));
    m.assign(io.ddram_write, writes.and(target.eq(Ram.DDRAM)));
    m.assign(io.graphic_write, writes.and(GC));
    m.assign(io.graphic_write_address, graphicByte(io.page, io.AC));
    m.assign(io.clear, op.eq(Op.CLEAR_DISPLAY));
    m.assign(io.ddram_clear, io.clear.and(GC.not()));
    m.assign(io.graphic_clear, io.clear.and(GC));

    m.assign(io.load_address, mux(io.load_ahead, io.next_AC, io.AC));
    m.assign(io.graphic_load_address, graphicByte(mux(io.load_ahead, io.next_page, io.page), io.load_address));
    /** Each RAM keeps the byte that it last read; DR is the one from this RAM. */
    const source = m.reg('source', Ram, { reset: false });
    m.when(io.load, () => m.next(source, ramFor(mux(io.load_ahead, io.next_in_cgram, io.in_cgram))));
    const DR = m.wire('DR', 8, select(source, [io.cgram_q, io.ddram_q, io.graphic_q]));
    const BF = m.crossing('status_BF', io.BF, 'protocol', 'A host that reads BF as it falls may take either level.');
    m.assign(io.read_data, mux(io.rs, DR, concat(BF, io.AC)));

    m.rules(() => {
      const chosen = concat(io.cgram_write, io.ddram_write, io.graphic_write);
      m.assert('a write goes to exactly one RAM', chosen.oneOf(1, 2, 4), { when: writes });
      const hasByte = io.graphic_write_address.lt(2 * COLUMNS);
      m.assert('a column on the glass, and no other, has a byte of graphic RAM', hasByte.eq(io.AC.lt(COLUMNS)), {
        when: io.graphic_write,
      });
    });
  },
);
