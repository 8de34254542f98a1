import { concat, defineModule, input, mux, named, output } from '../../sim/index.ts';
import { Op } from './commands.ts';

const PART_ID = named('PART_ID', 0x21, 16);

/**
 * The host's way to the RAMs and the status (US2066 §7.1.13 to §7.1.15). A RAM read returns the output latch and then
 * reloads it, so the first byte after an address command is a dummy.
 */
export const RamAccess = defineModule(
  'ram_access',
  {
    op: input(Op),
    rs: input(1),
    write: input(1),
    AC: input(7),
    in_cgram: input(1),
    busy: input(1),
    ddram_q: input(8),
    cgram_q: input(8),
    /** The four strobes are valid as the host clock rises. */
    ddram_write: output(1),
    cgram_write: output(1),
    ram_read: output(1),
    clear: output(1),
    read_data: output(8),
  },
  (m, io) => {
    m.assign(io.ddram_write, io.op.eq(Op.WRITE_RAM).and(io.in_cgram.not()));
    m.assign(io.cgram_write, io.op.eq(Op.WRITE_RAM).and(io.in_cgram));
    m.assign(io.ram_read, io.op.eq(Op.READ_RAM));
    m.assign(io.clear, io.op.eq(Op.CLEAR_DISPLAY));

    const latchedDdram = m.reg('latched_ddram', 1, { reset: false });
    m.when(io.ram_read, () => m.next(latchedDdram, io.in_cgram.not()));
    const latch = m.wire('latch', mux(latchedDdram, io.ddram_q, io.cgram_q));

    /** Status reads alternate between AC and the part ID. */
    const showsId = m.reg('shows_id', 1);
    m.when(io.write, () => m.next(showsId, 0)).elseWhen(io.op.eq(Op.READ_STATUS), () => m.next(showsId, showsId.not()));
    const BF = m.crossing('BF', io.busy, 'protocol', 'A host that reads BF as it falls may take either level.');
    m.assign(io.read_data, mux(io.rs, latch, concat(BF, mux(showsId, PART_ID, io.AC))));
  },
);
