import { defineModule, input, inputsFor, mux, output } from '../../sim/index.ts';
import { ever } from '../rule-helpers.ts';
import { MODES } from './mode-registers.ts';
import { FETCH } from './row-fetch.ts';
import { TIMING } from './row-timing.ts';

/** Turns characters into two streams of a dot per clock: this chip's, and the slave's on pin D. */
export const DotSerializer = defineModule(
  'dot_serializer',
  {
    dots: input(5),
    graphic_byte: input(8),
    ...inputsFor(TIMING, 'fetching'),
    ...inputsFor(FETCH, 'take', 'for_slave', 'graphic_bit'),
    ...inputsFor(MODES, 'GC'),
    own_dot: output(1),
    slave_dot: output(1),
  },
  (m, io) => {
    /** This chip's character waits here for the slave's, so that both start together. */
    const waiting = m.reg('waiting', 5);
    const own = m.reg('own', 5);
    const slave = m.reg('slave', 5);
    m.when(io.fetching, () => {
      m.next(own, own.shl(1));
      m.next(slave, slave.shl(1));
      m.when(io.take, () => {
        m.when(io.for_slave, () => {
          m.next(own, waiting);
          m.next(slave, io.dots);
        }).otherwise(() => m.next(waiting, io.dots));
      });
    });
    /** Graphic mode reaches the master only. */
    m.assign(io.own_dot, mux(io.GC, io.graphic_byte.bit(io.graphic_bit), own.bit(4)));
    m.assign(io.slave_dot, slave.bit(4).and(io.GC.not()));

    m.rules(() => {
      const hadDots = ever(m, 'had_dots', io.take.and(io.dots.any()));
      m.assert('no dot is sent until a lit one has been fetched', waiting.or(own, slave).eq(0), {
        when: hadDots.not(),
      });
    });
  },
);
