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

/** Scans a copy, so the board's own time does not move. */
export function settledPictureOf(board: Board): SettledPicture {
  const copy = board.copy();
  const still = board.save().renewed(stateGroupsOf(board).slowEffects);
  const phase = board.simulator.signal(`${board.module.chip}.${board.profile.blinkPhase}`);
  const [frame, blinked] = [0, 1].map((level) => {
    copy.restore(still.with(phase, level));
    return new Glass(copy).nextFrame();
  });
  const isLit = [frame, blinked].some(({ pixels }) => pixels.some((row) => row.includes('#')));
  const light = isLit ? [frame.brightness, board.chip.fading?.()] : [];
  return { frame, signature: [frame.pixels, blinked.pixels, light].join() };
}
