import { defineModule, input, mux, output } from '../../sim/index.ts';

export function clockDivider(width: number) {
  /** Makes an enable that is high for one oscillator clock in every `ratio + 1` (US2066 §5.3). */
  return defineModule('clock_divider', { ratio: input(width), tick: output(1) }, (m, io) => {
    const count = m.reg('count', width);
    m.assign(io.tick, count.gte(io.ratio));
    m.next(count, mux(io.tick, 0, count.add(1)));
  });
}
