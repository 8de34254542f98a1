import type { States } from '../../../../sim/index.ts';
import type { BoardSetup } from '../../../board/board-netlist.ts';
import type { ChipProfile } from '../../../board/chips/profile.ts';
import type { ChipState } from '../../../board/chips/state.ts';
import type { Taps } from '../netlist.ts';
import type { Part } from '../template.ts';
import type { Report } from './report.ts';

/** What all of a model's checks share, as the monitors share their context. */
export interface CheckContext {
  setup: BoardSetup;
  profile: ChipProfile;
  /** Its readers are for `taps`. */
  chip: ChipState;
  taps: Taps;
  report: Report;
}

/** One monitor, in Verilog: its registers and tasks, and its statements for each kind of event. */
export interface Check {
  declarations?: Part;
  /** The chip has gone into reset, or come out of it. */
  onRestart?: Part;
  /** The chip has answered the pins of an instant. */
  onPins?: Part;
  /** After that, if they ended a byte. */
  onTransfer?: Part;
  /** A frame has ended. `has_light` says whether any SEG pin was on in it. */
  onFrame?: Part;
}

export const rose = (pin: string) => `next_${pin} && !was_${pin}`;
export const fell = (pin: string) => `was_${pin} && !next_${pin}`;
export const moved = (pin: string) => `was_${pin} !== next_${pin}`;

/** Names for the numbers of a machine's states. */
export const statesAs = (prefix: string, { names }: States, wanted = names) =>
  `localparam ${wanted.map((name) => `${prefix}_${name} = ${names.indexOf(name)}`).join(', ')};`;
