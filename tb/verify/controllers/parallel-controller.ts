import { concat, defineModule, input, mux, output } from '../../../sim/index.ts';
import { type BusName, is8080, isFourBit } from '../../board/pins.ts';
import { HANDSHAKE, type Write } from './controller.ts';

export function parallelController(bus: BusName, writes: Write[]) {
  const width = isFourBit(bus) ? 4 : 8;
  const pins = { rs: output(1), rw: output(1), e: output(1), d: output(width), d_oe: output(1), d_in: input(width) };
  const words = writes.map(({ isLone, isData, byte }) => (isLone ? 0x200 : 0) | (isData ? 0x100 : 0) | byte);

  /** Polls BF before each write. Every pin changes on the clock that ends the strobe, as in many real controllers. */
  return defineModule('parallel_controller', { ...HANDSHAKE, ...pins }, (m, io) => {
    const program = m.rom('program', 10, [...words, 0]);
    const at = m.reg('at', program.addressWidth);
    const word = m.wire('word', program.at(at));
    const [strobing, writing, lowHalf] = ['strobing', 'writing', 'low_half'].map((name) => m.reg(name, 1));
    const [status, done] = [m.reg(io.status), m.reg(io.done)];

    const heard = m.wire('heard', width === 8 ? io.d_in : concat(status.bits(3, 0), io.d_in));
    const endsByte = m.wire('ends_byte', 1, width === 8 ? 1 : lowHalf.or(writing.and(word.bit(9))));
    m.next(strobing, io.start.and(done.not(), strobing.not()));
    m.when(strobing, () => {
      m.next(lowHalf, endsByte.not());
      m.when(writing.not(), () => m.next(status, heard));
      m.when(endsByte.and(writing), () => {
        m.next(at, at.add(1));
        m.next(writing, 0);
      }).elseWhen(endsByte, () => {
        m.when(at.eq(writes.length), () => m.next(done, 1)).otherwise(() => m.next(writing, heard.bit(7).not()));
      });
    });

    m.assign(io.rs, writing.and(word.bit(8)));
    m.assign(io.d, width === 8 ? word.bits(7, 0) : mux(lowHalf, word.bits(3, 0), word.bits(7, 4)));
    m.assign(io.d_oe, writing);
    m.assign(io.rw, is8080(bus) ? strobing.and(writing).not() : writing.not());
    m.assign(io.e, is8080(bus) ? strobing.and(writing.not()).not() : strobing);
  });
}
