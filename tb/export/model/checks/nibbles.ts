import { isFourBit } from '../../../board/pins.ts';
import { RESYNC_CURES } from '../../../observe/monitors/bus/nibbles.ts';
import { verilog } from '../template.ts';
import type { Check, CheckContext } from './check.ts';

const EIGHT_BIT_MODE =
  'a nibble of data was taken as a whole byte, because the chip is in 8-bit mode on four data wires; send a lone nibble 2, then 28h';
const FOUR_BIT_MODE =
  'D3 to D0 of a byte were ignored, because the chip is in 4-bit mode; on eight wires set DL=1, as in 38h';
const FOUR_ZEROS =
  'this part takes the fourth nibble 0 in a row as the call to resynchronise, so it is lost and the bytes after it are misread; break the run of zeros with an address command';

/** Gives the task `join_nibbles`, which checks that the host and the chip agree on how strobes make bytes. */
export function nibbles({ setup, chip, taps, report }: CheckContext): Check {
  const hasFourWires = isFourBit(setup.bus);
  const [fourBit, halfway] = [chip.nibbles.four_bit, chip.nibbles.halfway].map((reader) => taps.nameOf(reader));
  const mix = `the chip is a nibble out of step, since the strobe at %0.0f ns and this one differ in RS or R/W and yet made one byte; ${RESYNC_CURES[setup.module.chip]}`;
  // Unused data pins may be tied to either level.
  const usesLowPins = 'has_half && !is_read && |was_d[3:0] && !(&was_d[3:0])';
  const width = !hasFourWires && `${report.warn(usesLowPins, 'partial-frame', 'four-bit mode', FOUR_BIT_MODE)} else `;
  const isMixed = `has_half && !${halfway} && half_kind != {was_rs, is_read}`;
  const countsZeros = setup.corners?.includes('four-zeros');
  const isLost = `zeros_have_data && ${fourBit} && !has_half && !${halfway}`;

  return {
    declarations: verilog`
      // The strobe that began a byte, while the chip waits for the other half.
      reg has_half = 1'b0${countsZeros && ", zeros_have_data = 1'b0"};
      reg [1:0] half_kind;
      real half_ended;
      task join_nibbles(input is_read);
        begin
          ${width}${report.warn(isMixed, 'partial-frame', 'out of step', mix, 'half_ended')}
          ${
            countsZeros && [
              'zeros_have_data = !is_read && was_d[7:4] == 0 && (zeros_have_data || was_rs);',
              report.warn(isLost, 'partial-frame', 'four zeros', FOUR_ZEROS),
            ]
          }
          {has_half, half_kind} = {${halfway}, was_rs, is_read};
          half_ended = now;
        end
      endtask`,
    onRestart: "has_half = 1'b0;",
    onTransfer:
      hasFourWires &&
      report.warn(
        `board.transfer_op == OP_WRITE_RAM && !${fourBit}`,
        'partial-frame',
        'eight-bit mode',
        EIGHT_BIT_MODE,
      ),
  };
}
