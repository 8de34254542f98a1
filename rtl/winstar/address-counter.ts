import { defineModule, inputsFor, mux, named, output, table } from '../../sim/index.ts';
import { BIT, INSTRUCTION, Op } from './instructions.ts';
import { MODES } from './mode-registers.ts';

export const COLUMNS = 100;
export const COLUMN_COUNT = named('COLUMNS', COLUMNS);
const LAST_COLUMN = COLUMN_COUNT.minus(1);

/** Where the host reads and writes. */
export const POINTER = {
  /** The DDRAM or CGRAM address, or the column in graphic mode. */
  AC: output(7),
  /** The upper or lower eight rows in graphic mode. */
  page: output(1),
  in_cgram: output(1),
  /** The same three, as this strobe leaves them. */
  next_AC: output(7),
  next_page: output(1),
  next_in_cgram: output(1),
};

/** AC (OLED-0010, "Address counter", "Graphic mode addressing"). Clear Display leaves it alone. */
export const AddressCounter = defineModule(
  'address_counter',
  { ...INSTRUCTION, ...inputsFor(MODES, 'ID', 'GC'), ...POINTER },
  (m, io) => {
    const { op, data, GC } = io;
    const [AC, page, inCgram] = [m.reg(io.AC), m.reg(io.page), m.reg(io.in_cgram)];

    const up = m.wire('up', mux(op.eq(Op.CURSOR_SHIFT), data.bit(BIT.RL), io.ID));
    const counted = m.wire('counted', mux(up, AC.add(1), AC.sub(1)));
    const turnsPage = m.wire('turns_page', GC.and(AC.eq(mux(up, LAST_COLUMN, 0))));
    const stepped = m.wire(
      'stepped',
      mux(turnsPage, mux(up, 0, LAST_COLUMN), mux(inCgram.and(GC.not()), counted.bits(5, 0).extend(7), counted)),
    );
    const STEPS = [Op.WRITE_RAM, Op.READ_RAM, Op.CURSOR_SHIFT];

    /** A column may have counted past the six bits of the CGRAM address that character mode returns to. */
    const backToCgram = m.wire('back_to_cgram', inCgram.and(data.bit(BIT.GC).not()));

    const addresses = [
      [Op.GRAPHIC_MODE, mux(backToCgram, AC.bits(5, 0).extend(7), AC)],
      [Op.RETURN_HOME, 0],
      [Op.DDRAM_ADDRESS, data.bits(6, 0)],
      [Op.CGRAM_ADDRESS, mux(GC, AC, data.bits(5, 0).extend(7))],
      ...STEPS.map((step) => [step, stepped] as const),
    ] as const;
    const pages = [
      [Op.RETURN_HOME, 0],
      [Op.CGRAM_ADDRESS, mux(GC, data.bit(0), page)],
      ...STEPS.map((step) => [step, page.xor(turnsPage)] as const),
    ] as const;
    const targets = [
      [Op.RETURN_HOME, 0],
      [Op.DDRAM_ADDRESS, 0],
      [Op.CGRAM_ADDRESS, inCgram.or(GC.not())],
    ] as const;
    m.assign(io.next_AC, table(op, addresses, AC));
    m.assign(io.next_page, table(op, pages, page));
    m.assign(io.next_in_cgram, table(op, targets, inCgram));

    m.next(AC, io.next_AC);
    m.next(page, io.next_page);
    m.next(inCgram, io.next_in_cgram);

    m.rules(() => {
      m.assert('a CGRAM address has six bits', AC.lt(64), { when: inCgram.and(GC.not()) });
      const steps = m.wire(
        'steps_on_glass',
        GC.and(op.oneOf(Op.WRITE_RAM, Op.READ_RAM, Op.CURSOR_SHIFT), AC.lt(COLUMNS)),
      );
      m.assert('a graphic column never steps off the glass', AC.lt(COLUMNS), { when: m.past(steps) });
    });
  },
);
