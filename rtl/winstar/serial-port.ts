import { concat, defineModule, input, mux, output, states } from '../../sim/index.ts';
import { TRANSFER } from '../bus/transfer.ts';
import { ever, tally } from '../rule-helpers.ts';

export const SerialState = states('serial', ['RS', 'RW', 'WRITE', 'TURNAROUND', 'READ', 'DONE']);

/**
 * The 3-line serial bus, clocked by SCL and held in reset while CSB is high. A frame is RS and R/WB, then bytes with
 * D7 first: one instruction, any number of data bytes, or eight idle clocks and any number of reads.
 */
export const SerialPort = defineModule(
  'serial_port',
  { sdi: input(1), read_data: input(8), sdo: output(1), sdo_oe: output(1), ...TRANSFER },
  (m, io) => {
    const state = m.reg('state', SerialState);
    /** Clocks of this byte so far. */
    const count = m.reg('count', 3);
    const shifter = m.reg('shifter', 7);
    m.reg(io.rs);

    const endsByte = m.wire('ends_byte', count.all());
    m.assign(io.write, endsByte.and(state.eq(SerialState.WRITE)));
    m.assign(io.read, endsByte.and(state.eq(SerialState.READ)));
    m.assign(io.data, concat(shifter, io.sdi));

    m.switch(state)
      .case(SerialState.RS, () => {
        m.next(io.rs, io.sdi);
        m.next(state, SerialState.RW);
      })
      .case(SerialState.RW, () => m.next(state, mux(io.sdi, SerialState.TURNAROUND, SerialState.WRITE)))
      .case([SerialState.WRITE, SerialState.TURNAROUND, SerialState.READ, SerialState.DONE], () => {
        m.next(shifter, io.data.bits(6, 0));
        m.next(count, count.add(1));
        m.when(io.write.and(io.rs.not()), () => m.next(state, SerialState.DONE));
        m.when(endsByte.and(state.eq(SerialState.TURNAROUND)), () => m.next(state, SerialState.READ));
      });

    m.next(m.reg(io.sdo_oe, { edge: 'falling' }), state.eq(SerialState.READ));
    m.next(m.reg(io.sdo, { edge: 'falling' }), io.read_data.bit(count.not()));

    m.rules(() => {
      const transfers = io.write.or(io.read);
      const clocks = tally(m, 'clocks', 5, { restart: transfers });
      const isLater = ever(m, 'had_a_byte', transfers);
      const isRead = m.reg('is_read', 1);
      m.when(clocks.eq(1).and(isLater.not()), () => m.next(isRead, io.sdi));

      m.assert(
        'a written byte takes eight clocks, after RS and R/WB',
        clocks.eq(mux(isLater, 7, 9)).and(isRead.not()),
        {
          when: io.write,
        },
      );
      m.assert('a read starts after eight idle clocks', clocks.eq(mux(isLater, 7, 17)).and(isRead), { when: io.read });
      m.assert('a frame carries one instruction at most', isLater.not(), { when: io.write.and(io.rs.not()) });
      m.assert('SDO is driven only in a frame that reads', isRead.and(isLater.or(clocks.gte(10))), { when: io.sdo_oe });
    });
  },
);
