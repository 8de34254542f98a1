import {
  bitsFor,
  constant,
  defineModule,
  input,
  mux,
  named,
  output,
  Synchronizer,
  type Value,
} from '../../sim/index.ts';
import { ever, tally } from '../rule-helpers.ts';

/** The most oscillator clocks that a strobe takes to reach a timer. */
export const CROSSING_CLOCKS = 3;

/**
 * The busy flag (US2066 §5.8): high from a strobe until `clocks` oscillator clocks later, plus up to 3 for the
 * crossing. A request that is still crossing serves later strobes too, so none is missed, however close.
 */
export function busyTimer(name: string, clocks: number, atPowerUp = 0) {
  /** Oscillator clocks from a strobe's arrival to the fall of BF. */
  const BUSY_CLOCKS = named('BUSY_CLOCKS', clocks);
  const POWER_UP_CLOCKS = named('POWER_UP_CLOCKS', atPowerUp);
  const ports = {
    host_clk: input(1),
    /** Valid as `host_clk` rises. */
    start: input(1),
    busy: output(1),
  };
  /** Holds BF from a strobe until a set number of oscillator clocks have passed. */
  return defineModule(name, ports, (m, io) => {
    /** Differs from `served` while a strobe is on its way to the oscillator's side. */
    const requested = m.reg('requested', 1, { clock: io.host_clk });
    const served = m.reg('served', 1);
    const left = m.reg('left', bitsFor(Math.max(clocks, atPowerUp)), { init: atPowerUp && POWER_UP_CLOCKS });

    const seen = m.crossing(
      'served_for_host',
      served,
      'protocol',
      'It turns as the timer starts, so either level serves.',
    );
    m.when(io.start, () => m.next(requested, seen.not()));

    const request = m.instance('request', Synchronizer, { d: requested });
    m.when(left.any(), () => m.next(left, left.sub(1)));
    m.when(request.q.neq(served), () => {
      m.next(served, request.q);
      /** A later strobe never shortens the wait after power-up. */
      if (atPowerUp > clocks) m.when(left.lte(BUSY_CLOCKS), () => m.next(left, BUSY_CLOCKS));
      else m.next(left, BUSY_CLOCKS);
    });
    m.assign(io.busy, requested.neq(served).or(left.any()));

    m.rules(() => {
      const [crossing, arrives] = [requested.neq(served), request.q.neq(served)];
      const waited = tally(m, 'waited', 2, { restart: arrives.or(crossing.not()) });
      m.assert('a strobe reaches the timer within three clocks', waited.lt(CROSSING_CLOCKS), { when: crossing });

      const sinceStrobe = tally(m, 'since_strobe', left.width, { restart: arrives, init: 2 ** left.width - 1 });
      const sincePowerUp = tally(m, 'since_power_up', left.width, { restart: constant(0, 1) });
      const restOf = (span: number, since: Value) => mux(since.lt(span), constant(span, left.width).sub(since), 0);
      const [ofStrobe, ofPowerUp] = [restOf(clocks, sinceStrobe), restOf(atPowerUp, sincePowerUp)];
      const rest = m.wire('rest', atPowerUp > 0 ? mux(ofStrobe.gt(ofPowerUp), ofStrobe, ofPowerUp) : ofStrobe);
      m.assert('the timer holds what is left of the busy time', left.eq(rest), { when: left.or(rest).any() });
      m.assert('BF is high for the busy time, and no longer', io.busy.eq(rest.any()), { when: crossing.not() });
      m.assert('only a strobe starts the timer', crossing, { when: arrives });

      const hasStrobed = ever(m, 'has_strobed', io.start, { clock: io.host_clk });
      m.assert('no request crosses before the first strobe', hasStrobed, { when: crossing });
    });
  });
}
