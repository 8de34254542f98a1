// US2066 §7.3.7. The sheet gives the modes and the frames per step; the step of 8 contrast units is assumed.
import type { Registers } from './instruction.ts';

const BLINKING = 3;

/** Below zero, every dot is off. */
export const fadedContrast = ({ contrast }: Registers, steps: number): number => contrast - 8 * steps;

export const isFading = ({ fadeMode }: Registers): boolean => fadeMode >= 2;

/** Counts a fade's steps, frame by frame. */
export class Fade {
  steps = 0;
  private frames = 0;
  private direction = 1;

  get begun(): boolean {
    return this.frames > 0 || this.steps > 0 || this.direction < 0;
  }

  /** Call at the end of each frame for as long as `isFading` holds. */
  advance(registers: Registers): void {
    if (++this.frames < 8 * (registers.fadeInterval + 1)) return;
    this.frames = 0;
    const isOut = fadedContrast(registers, this.steps) < 0;
    if (registers.fadeMode !== BLINKING || this.steps === 0) this.direction = 1;
    else if (isOut) this.direction = -1;
    if (!isOut || this.direction < 0) this.steps += this.direction;
  }
}
