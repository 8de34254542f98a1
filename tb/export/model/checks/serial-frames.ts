import { SerialState as Us2066State } from '../../../../rtl/us2066/serial-port.ts';
import { SerialState as WinstarState } from '../../../../rtl/winstar/serial-port.ts';
import { US2066 } from '../../../board/chips/us2066.ts';
import {
  ALIGNED_RESTART,
  PADDING,
  READ_FRAME,
  START_BYTE,
  TEN_BITS,
} from '../../../observe/monitors/bus/serial-frames.ts';
import { type Part, verilog } from '../template.ts';
import { type Check, type CheckContext, statesAs } from './check.ts';
import type { Message } from './report.ts';

interface Framing {
  declarations: Part;
  /** `frame_state` and `frame_count` are still those from before the bit. */
  onBit?: Part;
  onEnd: Part;
}
type Warn = (condition: string, cause: string, ...message: Message) => string;

const inState = (...states: string[]) => `(${states.map((state) => `frame_state == PORT_${state}`).join(' || ')})`;

/** Gives the tasks `take_bit` and `end_frame`, which follow the serial port to tell which bits it dropped. */
export function serialFrames(context: CheckContext): Check {
  const { profile, chip, taps, report } = context;
  const warn: Warn = (condition, cause, ...message) => report.warn(condition, 'partial-frame', cause, ...message);
  const framing = profile.serialFraming === 'start-byte' ? startByte(warn, context) : twoBits(warn);
  const restart = '{frame_state, frame_count, frame_clocks} = 0;';
  const declarations = verilog`
    // The port's state and bit count as the last clock left them, and the clocks of this frame.
    integer frame_state = 0, frame_count = 0, frame_clocks = 0;
    ${framing.declarations}

    task take_bit;
      begin
        ${framing.onBit}
        frame_state = ${taps.nameOf(chip.serial.state)};
        frame_count = ${taps.nameOf(chip.serial.count)};
        frame_clocks = frame_clocks + 1;
      end
    endtask

    task end_frame;
      begin
        // A lone clock is a host setting its pins up.
        if (frame_clocks > 1) begin
          ${framing.onEnd}
        end
        ${restart}
      end
    endtask`;
  return { declarations, onRestart: restart };
}

/** US2066 §5.1.3. */
function startByte(warn: Warn, { taps }: CheckContext): Framing {
  const { serial } = US2066.stateOf(taps.signalAt);
  const [state, count, ones] = [serial.state, serial.count, serial.ones].map((reader) => taps.nameOf(reader));
  const inStartByte = inState('RW', 'DC', 'END');
  const isTorn = `!${inState('HUNT')} && frame_count != ${ALIGNED_RESTART}`;
  const cut = (kind: string, length: number, rule: string) => {
    const format = `chip select rose after %0d of a byte's ${length} clocks, so it is lost; ${rule}`;
    return warn(`${inState(kind)} && frame_count > 0`, kind, format, 'frame_count');
  };
  return {
    declarations: verilog`
      ${statesAs('PORT', Us2066State)}
      reg is_badly_padded = 1'b0;
      function is_within_byte(input integer frame_state);
        if ${inState('HUNT')} is_within_byte = frame_clocks > 0 && ${ones} > 1;
        else is_within_byte = ${inStartByte} || frame_count % 8 != 0;
      endfunction`,
    onBit: verilog`
      if ${inState('END')} begin
        is_badly_padded = 1'b0;
        ${warn('was_sdi', 'end bit', `the start byte ends with 1, not 0; ${START_BYTE}`)}
      end else if (${state} == PORT_RW) begin
        ${warn(isTorn, 'restart', `five ones began a new frame within a byte, which is lost; ${PADDING}`)}
      end else if ${inState('WRITE')} begin
        if (was_sdi && frame_count % 8 >= 4) is_badly_padded = 1'b1;
        ${warn(`${count} == 0 && is_badly_padded`, 'padding', `a byte has a 1 in its padding; ${PADDING}`)}
        if (${count} == 0) is_badly_padded = 1'b0;
      end`,
    onEnd: [
      warn(inState('HUNT'), 'no start', `%0d bits were ignored, for want of five ones; ${START_BYTE}`, 'frame_clocks'),
      warn(inStartByte, 'short start', `chip select rose within the start byte; ${START_BYTE}`),
      cut('WRITE', 16, PADDING),
      cut('READ', 8, 'read whole bytes'),
    ],
  };
}

/** The OLED-0010's and RS0012's 3-line serial bus. */
function twoBits(warn: Warn): Framing {
  const isRead = inState('TURNAROUND', 'READ');
  const tooLong = `a frame had %0d clocks: its first ten were the command %hh, and the rest were dropped; ${TEN_BITS}`;
  const shortRead = `chip select rose after %0d clocks of a read, within a byte; ${READ_FRAME}`;
  const shortWrite = `chip select rose with %0d bits of a byte, which is lost; ${TEN_BITS}`;
  return {
    declarations: statesAs('PORT', WinstarState),
    onEnd: [
      warn(`${inState('DONE')} && frame_clocks != 10`, 'DONE', tooLong, 'frame_clocks', 'board.transfer_byte'),
      warn(`${isRead} && (frame_count > 0 || frame_clocks <= 10)`, 'READ', shortRead, 'frame_clocks'),
      warn(`${inState('WRITE')} && (frame_count > 0 || frame_clocks < 10)`, 'WRITE', shortWrite, 'frame_count'),
    ],
  };
}
