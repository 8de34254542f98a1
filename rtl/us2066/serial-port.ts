import { concat, defineModule, input, mux, output, states } from '../../sim/index.ts';
import { TRANSFER } from '../bus/transfer.ts';
import { ever, tally } from '../rule-helpers.ts';

export const SerialState = states('serial', ['HUNT', 'RW', 'DC', 'END', 'WRITE', 'READ']);

/**
 * The serial bus (US2066 §5.1.3), clocked by SCLK and held in reset while CS# is high. A frame is five ones, R/W, D/C
 * and an end bit. Then bytes follow, D0 first: a written one as two nibbles, each padded with four zeros.
 */
export const SerialPort = defineModule(
  'serial_port',
  { sid: input(1), read_data: input(8), sod: output(1), sod_oe: output(1), ...TRANSFER },
  (m, io) => {
    const state = m.reg('state', SerialState);
    const ones = m.reg('ones', 3);
    /** Clocks of this byte so far. */
    const count = m.reg('count', 4);
    const isRead = m.reg('is_read', 1);
    m.reg(io.rs);
    m.reg(io.data);

    const restart = m.wire('restart', io.sid.and(ones.eq(4)));
    m.assign(io.write, state.eq(SerialState.WRITE).and(count.eq(15), restart.not()));
    m.assign(io.read, state.eq(SerialState.READ).and(count.eq(7), restart.not()));

    m.switch(state)
      .case(SerialState.RW, () => {
        m.next(isRead, io.sid);
        m.next(state, SerialState.DC);
      })
      .case(SerialState.DC, () => {
        m.next(io.rs, io.sid);
        m.next(state, SerialState.END);
      })
      .case(SerialState.END, () => {
        m.next(count, 0);
        m.next(state, mux(isRead, SerialState.READ, SerialState.WRITE));
      })
      .case([SerialState.HUNT, SerialState.WRITE, SerialState.READ], () => {
        m.next(ones, mux(io.sid.and(restart.not()), ones.add(1), 0));
        m.next(count, mux(io.read, 0, count.add(1)));
        m.when(count.bit(2).not(), () => m.next(io.data, concat(io.sid, io.data.bits(7, 1))));
        m.when(restart, () => m.next(state, SerialState.RW));
      });

    m.next(m.reg(io.sod_oe, { edge: 'falling' }), state.eq(SerialState.READ));
    m.next(m.reg(io.sod, { edge: 'falling' }), io.read_data.bit(count.bits(2, 0)));

    m.rules(() => {
      const heard = m.reg('heard', 5);
      m.next(heard, concat(heard.bits(3, 0), io.sid));
      m.assert('a frame starts with five ones', heard.all(), { when: state.eq(SerialState.RW) });
      m.assert('nothing is taken before the first frame', state.eq(SerialState.HUNT), {
        when: ever(m, 'has_framed', restart).not(),
      });

      const clocks = tally(m, 'clocks', 5, { restart: state.eq(SerialState.END).or(io.write, io.read) });
      m.assert('a written byte takes sixteen clocks', clocks.eq(15).and(isRead.not()), { when: io.write });
      m.assert('a byte that is read takes eight clocks', clocks.eq(7).and(isRead), { when: io.read });
      m.assert('SOD is driven only in a frame that reads', m.past(isRead, { edge: 'falling' }), { when: io.sod_oe });
    });
  },
);
