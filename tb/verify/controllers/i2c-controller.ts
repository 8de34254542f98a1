import { concat, defineModule, input, mux, output, states } from '../../../sim/index.ts';
import { HANDSHAKE, type Write } from './controller.ts';

const Slot = states('slot', ['START', 'BIT', 'ACKNOWLEDGE', 'STOP']);
const PINS = { scl: output(1), sda: output(1), sda_in: input(1) };
/** Marks the last byte before a STOP. */
const LAST = 0x100;

export function i2cController(address: number, writes: Write[]) {
  const writing = writes.flatMap(({ isData, byte }) => [address << 1, isData ? 0x40 : 0x00, LAST | byte]);
  const words = [...writing, address << 1, LAST | 0x00, (address << 1) | 1, LAST | 0xff];

  /** Takes four clocks for a bit, and changes SDA on the one that lowers SCL. It starts again if a byte is refused. */
  return defineModule('i2c_controller', { ...HANDSHAKE, ...PINS }, (m, io) => {
    const program = m.rom('program', 9, [...words, 0]);
    const at = m.reg('at', program.addressWidth);
    const word = m.wire('word', program.at(at));
    const [slot, quarter, bit] = [m.reg('slot', Slot), m.reg('quarter', 2), m.reg('bit', 3)];
    const [scl, sda, status] = [m.reg(io.scl, { init: 1 }), m.reg(io.sda, { init: 1 }), m.reg(io.status)];
    m.assign(io.done, at.eq(words.length).and(slot.eq(Slot.START)));

    m.when(io.start.and(io.done.not()), () => {
      m.next(quarter, quarter.add(1));
      m.when(quarter.eq(0).and(slot.neq(Slot.START)), () => {
        m.next(scl, 0);
        m.next(sda, mux(slot.eq(Slot.BIT), word.bit(bit.not()), slot.eq(Slot.ACKNOWLEDGE)));
      });
      m.when(quarter.eq(2), () => m.next(scl, 1));
      m.when(quarter.eq(3), () => {
        m.switch(slot)
          .case(Slot.START, () => {
            m.next(sda, 0);
            m.next(slot, Slot.BIT);
          })
          .case(Slot.BIT, () => {
            m.next(status, concat(status.bits(6, 0), io.sda_in));
            m.next(bit, bit.add(1));
            m.when(bit.all(), () => m.next(slot, Slot.ACKNOWLEDGE));
          })
          .case(Slot.ACKNOWLEDGE, () => {
            const isRefused = io.sda_in.and(at.neq(words.length - 1));
            m.next(at, mux(isRefused, 0, at.add(1)));
            m.next(slot, mux(isRefused.or(word.bit(8)), Slot.STOP, Slot.BIT));
          })
          .otherwise(() => {
            m.next(sda, 1);
            m.next(slot, Slot.START);
          });
      });
    });
  });
}
