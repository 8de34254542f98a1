import type { ChipState } from '../../board/chips/state.ts';
import type { OpName, Witness } from './witness.ts';
import { byteAt } from './wording.ts';

/** A value that a datasheet rules out. */
export interface Prohibition<State extends ChipState = ChipState> {
  op: OpName;
  /** Asked once the byte has taken effect. */
  applies(byte: number, witness: Witness<State>): boolean;
  /** Follows the byte and its place. */
  message: string;
}

/** `forbidden-setting`, from a chip's table of them. */
export function watchProhibitions<State extends ChipState>(
  witness: Witness<State>,
  prohibitions: readonly Prohibition<State>[],
): void {
  witness.onTransfer((sent) => {
    for (const { op, applies, message } of prohibitions) {
      if (op === sent.op && applies(sent.byte, witness)) {
        witness.warn('forbidden-setting', message, () => `${byteAt(sent)} ${message}`);
      }
    }
  });
}
