import { concat, defineModule, input, output } from '../../../sim/index.ts';
import { loneSerialFrame } from '../../reference/generators/wire-moves.ts';
import type { ChipName } from '../../reference/modules.ts';
import { TRAITS } from '../../reference/traits.ts';
import { HANDSHAKE, type Write } from './controller.ts';

const LONGEST = 24;
const PAUSE_CLOCKS = 50;
const PINS = { cs: output(1), sclk: output(1), sdi: output(1), sdo: input(1) };

export function serialController(chip: ChipName, writes: Write[]) {
  const framing = TRAITS[chip].serialFraming;
  const statusRead = loneSerialFrame(chip, false);
  const frames = [...writes.map(({ isData, byte }) => loneSerialFrame(chip, isData, byte)), statusRead];
  const words = frames.map((bits) => bits.length * 2 ** LONGEST + Number.parseInt(bits.padEnd(LONGEST, '0'), 2));

  /** Shifts frames out. SDI changes on the clock that raises SCLK. */
  return defineModule('serial_controller', { ...HANDSHAKE, ...PINS }, (m, io) => {
    const program = m.rom('program', 5 + LONGEST, [...words, 0]);
    const at = m.reg('at', program.addressWidth);
    const word = m.wire('word', program.at(at));
    const [shifter, left, pause] = [m.reg('shifter', LONGEST), m.reg('left', 5), m.reg('pause', 6)];
    const [cs, sclk, status] = [m.reg(io.cs, { init: 1 }), m.reg(io.sclk, { init: 1 }), m.reg(io.status)];
    m.assign(io.sdi, shifter.bit(LONGEST - 1));
    m.assign(io.done, cs.and(at.eq(frames.length)));

    m.when(sclk.not(), () => {
      m.next(sclk, 1);
      m.next(shifter, shifter.shl(1));
      m.next(left, left.sub(1));
      m.next(status, framing === 'rs-rw' ? concat(status.bits(6, 0), io.sdo) : concat(io.sdo, status.bits(7, 1)));
    })
      .elseWhen(left.any(), () => m.next(sclk, 0))
      .elseWhen(pause.any(), () => {
        m.next(cs, 1);
        m.next(pause, pause.sub(1));
      })
      .elseWhen(io.start.and(io.done.not()), () => {
        m.next(cs, 0);
        m.next(left, word.bits(4 + LONGEST, LONGEST));
        m.next(shifter, word.bits(LONGEST - 1, 0));
        m.next(pause, PAUSE_CLOCKS);
        m.next(at, at.add(1));
      });
  });
}
