import { memoized } from '../../../sim/memoized.ts';
import type { Board } from '../board.ts';
import { stateGroupsOf } from '../chips/state-groups.ts';
import type { Frame } from './frame.ts';
import { Glass } from './glass.ts';

/** The picture that a board has settled on, whatever the phase of its blinking and fading. */
export interface SettledPicture {
  /** Before the blink, and before any fading. */
  frame: Frame;
  /** Equal for two boards that look alike: the dots in both phases of the blink, the brightness, and how it fades. */
  signature: string;
}

const MOST_KNOWN = 1024;
/** A host that redraws in a loop comes back to the same few states. Glass of several sizes may share a design. */
const knownFrames = memoized((_design: object) => memoized((_glass: object) => new Map<string, Frame>()));

export function settledPictureOf(board: Board): SettledPicture {
  const [frame, blinked] = [scanCopy(board, 0), scanCopy(board, 1)];
  const isLit = [frame, blinked].some(({ pixels }) => pixels.some((row) => row.includes('#')));
  const light = isLit ? [frame.brightness, board.chip.fading?.()] : [];
  return { frame, signature: [frame.pixels, blinked.pixels, light].join() };
}

/** The settled picture's frame alone, but dark once a fade has ended for good. */
export function stillFrameOf(board: Board): Frame {
  if (board.chip.hasFadedAway?.()) return new Glass(board).darkFrame();
  const known = knownFrames(board.simulator.design)(board.module.glass);
  const state = board.simulator.digest(stateGroupsOf(board).lasting);
  const frame = known.get(state) ?? scanCopy(board, 0);
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(state, frame);
  return frame;
}

/** The board's own time does not move. */
function scanCopy(board: Board, blinkPhase: number): Frame {
  const copy = board.copy();
  const phase = board.simulator.signal(`${board.module.chip}.${board.profile.blinkPhase}`);
  copy.restore(board.save().renewed(stateGroupsOf(board).slowEffects).with(phase, blinkPhase));
  return new Glass(copy).nextFrame();
}
