import { concat, constant, defineModule, input, mux, output } from '../../sim/index.ts';
import { ever } from '../rule-helpers.ts';
import { TRANSFER } from './transfer.ts';

/** On a 4-bit bus, makes one byte of two strobes on D7..D4, high half first (US2066 §5.1.1). */
export const NibbleJoiner = defineModule(
  'nibble_joiner',
  {
    four_bit: input(1),
    /** Take this strobe as a high half, whatever came before. */
    realign: input(1),
    /** The port's transfer, a nibble or a byte. Like `realign`, it is valid as the host clock rises. */
    strobe_rs: input(1),
    strobe_write: input(1),
    strobe_read: input(1),
    strobe_data: input(8),
    driving: input(1),
    read_data: input(8),
    d_out: output(8),
    d_oe: output(8),
    ...TRANSFER,
  },
  (m, io) => {
    const highHalf = m.reg('high_half', 4);
    /** A high half has passed, in either direction. */
    const halfway = m.reg('halfway', 1);
    const endsByte = m.wire('ends_byte', io.four_bit.not().or(halfway.and(io.realign.not())));
    m.when(io.strobe_write.or(io.strobe_read), () => m.next(halfway, endsByte.not()));
    m.when(io.strobe_write, () => m.next(highHalf, io.strobe_data.bits(7, 4)));

    m.assign(io.rs, io.strobe_rs);
    m.assign(io.write, io.strobe_write.and(endsByte));
    m.assign(io.read, io.strobe_read.and(endsByte));
    m.assign(io.data, mux(io.four_bit, concat(highHalf, io.strobe_data.bits(7, 4)), io.strobe_data));

    m.assign(io.d_out, mux(halfway, concat(io.read_data.bits(3, 0), constant(0, 4)), io.read_data));
    m.assign(io.d_oe, mux(io.driving, mux(io.four_bit, 0xf0, 0xff), 0));

    m.rules(() => {
      const transfers = m.wire('transfers', io.write.or(io.read));
      m.assert('on a 4-bit bus a byte takes two strobes', transfers.not(), {
        when: io.four_bit.and(m.past(transfers)),
      });
      m.assert('a high half that was never written is 0', highHalf.eq(0), {
        when: ever(m, 'written', io.strobe_write).not(),
      });
      const strobed = ever(m, 'strobed', io.strobe_write.or(io.strobe_read));
      m.assert('the first strobe begins a byte', halfway.not(), { when: strobed.not() });
    });
  },
);

/** A parallel port's outputs, as the joiner's inputs. */
export function strobesOf<Net>(port: Record<'rs' | 'write' | 'read' | 'data' | 'driving', Net>) {
  const { rs, write, read, data, driving } = port;
  return { strobe_rs: rs, strobe_write: write, strobe_read: read, strobe_data: data, driving };
}
