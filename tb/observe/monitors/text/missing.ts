import type { Frame } from '../../../board/glass/frame.ts';
import type { MonitorContext } from '../context.ts';
import type { Moment } from '../wording.ts';

export const isLit = ({ pixels }: Frame) => pixels.some((row) => row.includes('#'));

/** A warning has already said why bytes did not go where they were meant to. */
export const isMisplacementTold = (context: MonitorContext) =>
  context.hasWarned('partial-frame', 'entry-mode-unset', 'address-not-reset', 'picture-remapped');

/** `text-not-shown`, or `nothing-shown` if nothing else is on the glass either. */
export function warnOfMissingText(context: MonitorContext, frame: Frame, when: Moment, reason: string): void {
  if (context.hasWarnedBy(when.timeNs, 'partial-frame', 'address-not-reset')) return;
  if (isLit(frame)) context.warn('text-not-shown', reason, () => reason, when);
  else context.warn('nothing-shown', reason, () => `the glass is dark, because ${reason}`, when);
}
