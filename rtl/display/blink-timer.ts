import { bitsFor, defineModule, input, named, output } from '../../sim/index.ts';
import { ever } from '../rule-helpers.ts';

export function blinkTimer(halfPeriodClocks: number) {
  /** Oscillator clocks in each half of a blink. */
  const HALF_PERIOD = named('HALF_PERIOD', halfPeriodClocks);
  const ports = {
    /** High for the clock at which a frame's fetch begins. `blinking` turns only then, so no frame shows both phases. */
    sample: input(1),
    blinking: output(1),
  };
  /** Times the cursor's blink in oscillator clocks (US2066 §5.10). */
  return defineModule('blink_timer', ports, (m, io) => {
    const left = m.reg('left', bitsFor(halfPeriodClocks), { init: HALF_PERIOD.minus(1) });
    const phase = m.reg('phase', 1);
    m.when(left.any(), () => m.next(left, left.sub(1))).otherwise(() => {
      m.next(left, HALF_PERIOD.minus(1));
      m.next(phase, phase.not());
    });
    m.reg(io.blinking);
    m.when(io.sample, () => m.next(io.blinking, phase));

    m.rules(() => {
      m.assert('the blink starts in its first half', io.blinking.not(), { when: ever(m, 'sampled', io.sample).not() });
    });
  });
}
