import type { DisplayModule } from '../../../board/chips/profile.ts';
import type { Reader } from '../../../board/chips/state.ts';
import { US2066 } from '../../../board/chips/us2066.ts';
import { RS0012 } from '../../../board/chips/winstar.ts';
import { MAPPINGS } from '../../../observe/monitors/us2066/picture.ts';
import { DIRECTIONS } from '../../../observe/monitors/winstar/rs0012.ts';
import type { Taps } from '../netlist.ts';
import { verilog } from '../template.ts';
import type { Check, CheckContext } from './check.ts';

/** A setting that the wiring of the glass decides. */
interface Mapping {
  name: string;
  effect: string;
  setting: Reader;
  needed: number;
}

function mappingsOf(module: DisplayModule, { signalAt }: Taps): Mapping[] {
  if (module.chip === 'us2066') {
    const chip = US2066.stateOf(signalAt);
    return MAPPINGS.map((mapping) => ({ ...mapping, setting: chip[mapping.setting], needed: mapping.needed(module) }));
  }
  if (module.chip !== 'rs0012') return [];
  const chip = RS0012.stateOf(signalAt);
  return DIRECTIONS.map(({ name, effect }) => ({ name, effect, setting: chip[name], needed: module.upright[name] }));
}

/**
 * `picture-remapped`. A simulation has no last frame, so this waits for a whole frame that shows something, after a
 * write to RAM. What a host passes through as it sets the chip up does not matter.
 */
export function picture({ setup: { module }, taps, report }: CheckContext): Check {
  const mappings = mappingsOf(module, taps);
  if (mappings.length === 0) return {};
  const top = mappings.length - 1;
  const isWrong = mappings.map(({ setting, needed }) => `${taps.nameOf(setting)} != ${needed}`);
  const warnings = mappings.map(({ name, effect, needed }, at) => {
    const cause = `${name} is ${1 - needed} and the glass of ${module.name} needs ${needed}`;
    const message = `the picture is ${effect}, because ${cause}; oled-rtl example prints a start-up that sets it`;
    return report.warn(`newly_wrong[${at}]`, 'picture-remapped', name, message);
  });
  return {
    declarations: verilog`
      // The settings that do not suit the glass: now, all through this frame, and of those the ones not yet told.
      wire [0:${top}] wrong = {
        ${isWrong.join(',\n')}
      };
      reg [0:${top}] long_wrong = ~0, told_wrong = 0, newly_wrong;
      reg has_text = 1'b0;`,
    onFrame: verilog`
      newly_wrong = has_text && has_light ? wrong & long_wrong & ~told_wrong : 0;
      ${warnings}
      told_wrong = (told_wrong | newly_wrong) & wrong;
      long_wrong = wrong;`,
    onTransfer: verilog`
      long_wrong = long_wrong & wrong;
      if (board.transfer_op == OP_WRITE_RAM && board.transfer_byte != " ") has_text = 1'b1;`,
  };
}
