import { constant, defineModule, input, mux, output } from '../../sim/index.ts';
import { ever } from '../rule-helpers.ts';
import { TRANSFER } from './transfer.ts';

/**
 * The 6800 and 8080 buses (US2066 §5.1.1, §5.1.2): one transfer at the end of each strobe. Chip select gates the
 * strobe, so either may end the cycle.
 */
export const ParallelPort = defineModule(
  'parallel_port',
  {
    is_8080: input(1),
    cs_n: input(1),
    dc: input(1),
    /** R/W# on a 6800 bus, WR# on an 8080 bus. */
    rw: input(1),
    /** E on a 6800 bus, RD# on an 8080 bus. */
    e: input(1),
    d_in: input(8),
    /** Low during a strobe. It comes back as `clk`. */
    strobe_n: output(1),
    /** The host is reading, so the chip drives the data pins. */
    driving: output(1),
    ...TRANSFER,
  },
  (m, io) => {
    const rdStrobe = m.wire('rd_strobe', io.is_8080.and(io.cs_n.not(), io.e.not()));
    m.assign(io.strobe_n, io.cs_n.or(mux(io.is_8080, io.rw.and(io.e), io.e.not())));

    /** A strobe has begun since reset, so a rising clock is the end of one. */
    const armed = m.reg('armed', 1, { edge: 'falling' });
    m.next(armed, 1);

    /** RD# is high again by the edge that it makes, so its fall leaves this mark, which differs from `rd_served`. */
    const rdSeen = m.reg('rd_seen', 1, { clock: rdStrobe });
    const rdServed = m.reg('rd_served', 1);
    const seen = m.crossing('rd_seen_before_edge', rdSeen, 'protocol', 'It turns as RD# falls, not as it rises.');
    const served = m.crossing('rd_served_before_strobe', rdServed, 'protocol', 'It turns only as a strobe ends.');
    m.next(rdSeen, served.not());
    m.next(rdServed, seen);
    const isRead = m.wire('is_read', mux(io.is_8080, seen.xor(rdServed), io.rw));

    m.assign(io.driving, armed.and(mux(io.is_8080, rdStrobe, io.strobe_n.not().and(io.rw))));
    m.assign(io.rs, io.dc);
    m.assign(io.write, armed.and(isRead.not()));
    m.assign(io.read, armed.and(isRead));
    m.assign(io.data, io.d_in);

    m.rules(() => {
      const always = { clock: false } as const;
      const hostReads = io.cs_n.not().and(mux(io.is_8080, io.e.not(), io.e.and(io.rw)));
      m.assert('the data pins are driven only while the host reads', hostReads, { ...always, when: io.driving });
      m.assert('a read writes nothing, even with WR# low too', io.write.not(), { ...always, when: io.driving });

      const begun = ever(m, 'begun', constant(1, 1), { edge: 'falling' });
      const isQuiet = io.write.or(io.read, io.driving).not();
      m.assert('a strobe that began before the end of reset does nothing', isQuiet, { ...always, when: begun.not() });
    });
  },
);
