import type { Finding } from './judge/finding.ts';

/** How much time a port is given. Little is quick to simulate, so a port gets more only if it fails with less. */
export interface Allowance {
  /** Within which a change must reach the glass. */
  frames: number;
  /** With `sys_clk`: its cycles to half a period of `clk`. */
  sysClocks?: number;
}

const FRAMES = [2, 6, 24];
const SYS_CLOCKS = [2, 8, 32];

export const LEAST: Required<Allowance> = { frames: FRAMES[0], sysClocks: SYS_CLOCKS[0] };
/** For a port that cannot be asked twice. */
export const AMPLE: Required<Allowance> = { frames: FRAMES[1], sysClocks: SYS_CLOCKS[1] };

/** The allowances that might cure this fault, in the order in which to try them. */
export function curesFor({ rule }: Finding, given: Allowance, isClockFixed: boolean): Allowance[] {
  if (rule === 'blink' || rule === 'fade') return [];
  const faster = SYS_CLOCKS.filter((count) => !isClockFixed && count > (given.sysClocks ?? count));
  const later = FRAMES.filter((count) => rule !== 'answer' && rule !== 'drive' && count > given.frames);
  return [...faster.map((sysClocks) => ({ ...given, sysClocks })), ...later.map((frames) => ({ ...given, frames }))];
}
