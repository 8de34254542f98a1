/** A board's inputs, registers and RAMs, by the part that they play. */

import { clockOf } from '../../../sim/checks/crossings.ts';
import type { Holder, Signal } from '../../../sim/index.ts';
import { memoized } from '../../../sim/memoized.ts';
import type { Board } from '../board.ts';

export interface StateGroups {
  /** All that decides how the module will answer a host, and what picture it will settle on. */
  lasting: Holder[];
  /** The registers that commands set. */
  settings: Signal[];
  /** The timers of blinking and fading. */
  slowEffects: Holder[];
}

const BUSY_TIMERS = ['busy_flag', 'slow_clear'];
const PASSING_INPUTS = ['clk', 'input_ended'];

export const stateGroupsOf = memoized(sort, ({ simulator }) => simulator.design);

function sort({ simulator: { design }, module, profile, connector }: Board): StateGroups {
  const isIn = (paths: readonly string[]) => (holder: Holder) =>
    paths.some((path) => `${holder.path}.`.startsWith(`${design.top.name}.${path}.`));
  const inChip = (paths: readonly string[]) => isIn(paths.map((path) => `${module.chip}.${path}`));
  const registers = design.signals.filter(({ driver }) => driver?.kind === 'register');
  const ofModule = [...registers, ...design.memories].filter(isIn([module.chip, connector.instance ?? []].flat()));
  const isOfHost = (holder: Holder) => ![undefined, 'clk'].includes(clockOf(holder)?.name);
  return {
    lasting: [
      ...design.inputs.filter(({ name }) => !PASSING_INPUTS.includes(name)),
      ...ofModule.filter((holder) => isOfHost(holder) || inChip(BUSY_TIMERS)(holder)),
    ],
    settings: registers.filter(inChip(profile.settings)),
    slowEffects: registers.filter(inChip(profile.slowEffects)),
  };
}
