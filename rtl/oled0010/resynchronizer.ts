import { defineModule, input, mux, output } from '../../sim/index.ts';
import { tally } from '../rule-helpers.ts';

const PORTS = {
  four_bit: input(1),
  rs: input(1),
  write: input(1),
  read: input(1),
  nibble: input(4),
  /** This strobe is a high half. Like `write` and `read`, it is valid as the host clock rises. */
  realign: output(1),
  /** `write`, unless this nibble is lost. */
  strobe_write: output(1),
};

/**
 * Recovers the nibble phase of a 4-bit bus, where there is no reset pin: the fifth and every later command nibble 0 in
 * a row is a high half. The mechanism is assumed from the start-up flow.
 */
export const Resynchronizer = defineModule('resynchronizer', PORTS, (m, io) => {
  const zeros = m.reg('zeros', 3);
  const isZero = m.wire('is_zero', io.four_bit.and(io.write, io.rs.not(), io.nibble.eq(0)));
  m.assign(io.strobe_write, io.write);
  m.assign(io.realign, isZero.and(zeros.eq(4)));
  m.when(isZero, () => m.when(io.realign.not(), () => m.next(zeros, zeros.add(1)))).elseWhen(io.write.or(io.read), () =>
    m.next(zeros, 0),
  );

  m.rules(() => {
    const strobes = io.write.or(io.read);
    const run = tally(m, 'run', 3, { restart: strobes.and(isZero.not()), step: isZero });
    m.assert('the fifth zero in a row, and no earlier one, realigns', io.realign.eq(run.gte(4)), { when: isZero });
  });
});

/** The corner `four-zeros`: after any four nibbles 0, data too, the next is a high half, and the count restarts. */
export const EagerResynchronizer = defineModule('eager_resynchronizer', PORTS, (m, io) => {
  const zeros = m.reg('zeros', 2);
  const halfway = m.reg('halfway', 1);
  const isZero = m.wire('is_zero', io.four_bit.and(io.write, io.nibble.eq(0)));
  const isFourth = m.wire('is_fourth', isZero.and(zeros.eq(3)));
  m.when(io.write.or(io.read), () => {
    m.next(zeros, mux(isZero, zeros.add(1), 0));
    m.next(halfway, io.four_bit.and(halfway.not(), isFourth.not()));
  });
  /** A fourth zero that would begin a byte is lost. */
  m.assign(io.strobe_write, io.write.and(isFourth.not().or(halfway)));
  m.assign(io.realign, 0);
});
