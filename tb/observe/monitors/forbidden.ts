import type { ChipState } from '../../board/chips/state.ts';
import type { MonitorContext, OpName } from './context.ts';
import { byteAt } from './wording.ts';

/** A value that a datasheet rules out. */
export interface Prohibition<State extends ChipState = ChipState> {
  op: OpName;
  /** Asked once the byte has taken effect. */
  applies(byte: number, context: MonitorContext<State>): boolean;
  /** Follows the byte and its place. */
  message: string;
  /** Makes it a note: a sentence on the real parts that take it, with the cure. */
  tolerated?: string;
}

/** `forbidden-setting`, from a chip's table of them. */
export function watchProhibitions<State extends ChipState>(
  context: MonitorContext<State>,
  prohibitions: readonly Prohibition<State>[],
): void {
  const ops = new Set(prohibitions.map(({ op }) => op));
  context.onTransfer((sent) => {
    if (!ops.has(sent.op)) return;
    for (const { op, applies, message, tolerated } of prohibitions) {
      if (op !== sent.op || !applies(sent.byte, context)) continue;
      if (tolerated) context.note('forbidden-setting', message, () => `${byteAt(sent)} ${message}. ${tolerated}.`);
      else context.warn('forbidden-setting', message, () => `${byteAt(sent)} ${message}`);
    }
  });
}
