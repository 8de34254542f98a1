import { concat, defineModule, hex, inputsFor, mux, type Operand, output, select, table } from '../../sim/index.ts';
import { BIT, COMMAND, Op } from './commands.ts';
import { LINES } from './lines.ts';
import { MODES } from './mode-registers.ts';

/** Each line's last address and the first of the line after it, in each line mode. */
const LINE_BREAKS = LINES.flatMap(({ length, starts }, mode) =>
  starts.map((start, line) => ({ mode, last: start + length - 1, first: starts[(line + 1) % starts.length] })),
);

/** AC (US2066 §5.9). It runs from each line into the next; outside the lines it just counts. */
export const AddressCounter = defineModule(
  'address_counter',
  { ...COMMAND, ...inputsFor(MODES, 'ID', 'line_mode'), AC: output(7), in_cgram: output(1) },
  (m, io) => {
    const AC = m.reg(io.AC);
    m.reg(io.in_cgram);

    const place = m.wire('place', concat(io.line_mode, AC));
    const forwards = LINE_BREAKS.map(({ mode, last, first }) => [hex((mode << 7) | last), hex(first)] as const);
    const backwards = LINE_BREAKS.map(({ mode, last, first }) => [hex((mode << 7) | first), hex(last)] as const);
    const following = m.wire('following', 7, table(place, forwards, AC.add(1)));
    const preceding = m.wire('preceding', 7, table(place, backwards, AC.sub(1)));

    const up = m.wire('up', mux(io.op.eq(Op.CURSOR_SHIFT), io.data.bit(BIT.RL), io.ID));
    const cgramStep = m.wire('cgram_step', mux(up, AC.bits(5, 0).add(1), AC.bits(5, 0).sub(1)));

    const point = (address: Operand, inCgram: number) => () => {
      m.next(AC, address);
      m.next(io.in_cgram, inCgram);
    };
    m.switch(io.op)
      .case([Op.CLEAR_DISPLAY, Op.RETURN_HOME], point(0, 0))
      .case(Op.DDRAM_ADDRESS, point(io.data.bits(6, 0), 0))
      .case(Op.CGRAM_ADDRESS, point(io.data.bits(5, 0).extend(7), 1))
      .case([Op.WRITE_RAM, Op.READ_RAM, Op.CURSOR_SHIFT], () => {
        m.next(AC, mux(io.in_cgram, cgramStep.extend(7), mux(up, following, preceding)));
      });

    m.rules(() => {
      m.assert('a CGRAM address has six bits', AC.lt(64), { when: io.in_cgram });

      const within = LINES.map(({ length, starts }) => {
        const [first, ...others] = starts.map((start) => AC.sub(start).lt(length));
        return first.or(...others);
      });
      const inLine = m.wire('in_line', 1, select(io.line_mode, within));
      const steps = m.wire('steps', io.op.oneOf(Op.WRITE_RAM, Op.READ_RAM, Op.CURSOR_SHIFT).and(io.in_cgram.not()));
      m.assert('AC never steps out of the lines', inLine, { when: m.past(steps).and(m.past(inLine)) });
    });
  },
);
