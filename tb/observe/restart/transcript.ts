import type { Board, Transfer } from '../../board/board.ts';
import type { Diagnostics } from '../diagnostics.ts';
import { byteAt, hex, type Moment } from '../monitors/wording.ts';

export type Heard = Transfer & Moment;

/** Two runs that will differ have nearly always done so by now. */
const LONGEST = 50_000;
/** A start-up sends these to get in step, and does not rely on each one. */
const EXPENDABLE = ['NO_OPERATION', 'FUNCTION_SET'];

/** The bytes that a chip gets from now on, and what it makes of them. Status reads vary, and are left out. */
export function transcribe(board: Board, diagnostics: Diagnostics): Heard[] {
  const heard: Heard[] = [];
  board.onTransfer((transfer) => {
    if (transfer.op !== 'READ_STATUS' && heard.length < LONGEST) heard.push({ ...transfer, line: diagnostics.line });
  });
  return heard;
}

const isSame = (a?: Heard, b?: Heard) => a && b && a.op === b.op && (a.isRead || a.byte === b.byte);

/** How the first byte that matters went astray, if one did. */
export function firstMisread(meant: Heard[], heard: Heard[]): string | undefined {
  let [start, tail] = [0, 0];
  while (isSame(meant[start], heard[start])) start++;
  while (start + tail < Math.min(meant.length, heard.length) && isSame(meant.at(-1 - tail), heard.at(-1 - tail)))
    tail++;
  const astray = meant.slice(start, meant.length - tail);
  const [sent, taken] = [meant[start], heard[start]];
  if (!sent || !taken || astray.length === 0) return undefined;
  if (sent.byte === taken.byte) {
    if (taken.op === 'NONE') return `${byteAt(sent)} is lost`;
    return `${byteAt(sent)} is ${taken.op === 'UNDEFINED' ? 'ignored' : `taken for ${titleOf(taken.op)}`}`;
  }
  const needed = astray.find(({ op }) => !EXPENDABLE.includes(op));
  if (!needed) return undefined;
  return needed === sent ? `${byteAt(sent)} arrives as ${hex(taken.byte)}` : `${byteAt(needed)} never arrives whole`;
}

const titleOf = (op: string) => `"${op.toLowerCase().replaceAll('_', ' ')}"`;
