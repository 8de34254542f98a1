import type { Board } from '../../board/board.ts';
import type { Pointer } from '../../board/chips/state.ts';
import { isFourBit } from '../../board/pins.ts';
import type { Transfer } from '../../board/transfer.ts';
import type { Diagnostics } from '../diagnostics.ts';
import { byteAt, hex, type Moment } from '../monitors/wording.ts';
import { differing, settingsOf } from './settings.ts';

export interface Heard extends Transfer, Moment {
  /** Where the chip was pointing before it. */
  found: Pointer;
  /** A start-up sends it to get in step, and does not rely on each such byte. */
  isExpendable: boolean;
  /** The settings to which it gave another value. */
  changed: string[];
}

/** Two runs that will differ have nearly always done so by now. */
const LONGEST = 50_000;

/** The bytes that a chip gets from now on, and what it makes of them. Status reads vary, and are left out. */
export function transcribe(board: Board, diagnostics: Diagnostics): Heard[] {
  const heard: Heard[] = [];
  let found = board.chip.pointer();
  let settings = settingsOf(board);
  board.onReset(() => {
    settings = settingsOf(board);
  });
  board.onTransfer((transfer) => {
    const { op } = transfer;
    if (op === 'READ_STATUS' || heard.length >= LONGEST) return;
    const isLoneNibble = isFourBit(board.bus) && !board.chip.nibbles.four_bit();
    const isExpendable = isLoneNibble || op === 'NO_OPERATION' || op === 'FUNCTION_SET';
    const before = settings;
    if (op !== 'WRITE_RAM') settings = settingsOf(board);
    const changed = before === settings ? [] : differing(before, settings);
    heard.push({ ...transfer, line: diagnostics.line, found, isExpendable, changed });
    found = board.chip.pointer();
  });
  return heard;
}

const isSame = (a?: Heard, b?: Heard) => a && b && a.op === b.op && (a.isRead || a.byte === b.byte);

/** The place of the first byte that the two runs do not share. */
export function partingOf(meant: Heard[], heard: Heard[]): number {
  let place = 0;
  while (isSame(meant[place], heard[place])) place++;
  return place;
}

/** How the first byte that matters went astray, if one did. */
export function firstMisread(meant: Heard[], heard: Heard[]): string | undefined {
  const start = partingOf(meant, heard);
  let tail = 0;
  while (start + tail < Math.min(meant.length, heard.length) && isSame(meant.at(-1 - tail), heard.at(-1 - tail)))
    tail++;
  const astray = meant.slice(start, meant.length - tail);
  const [sent, taken] = [meant[start], heard[start]];
  if (!sent || !taken || astray.length === 0) return undefined;
  if (sent.byte === taken.byte) {
    if (taken.op === 'NONE') return `${byteAt(sent)} is lost`;
    return `${byteAt(sent)} is ${taken.op === 'UNDEFINED' ? 'ignored' : `taken for ${titleOf(taken.op)}`}`;
  }
  const needed = astray.find(({ isExpendable }) => !isExpendable);
  if (!needed) return undefined;
  return needed === sent ? `${byteAt(sent)} arrives as ${hex(taken.byte)}` : `${byteAt(needed)} never arrives whole`;
}

/** Where the first data byte that both runs wrote went, if that differs. */
export function firstMisplaced(meant: Heard[], heard: Heard[]): string | undefined {
  const [wanted, got] = [meant, heard].map((run) => run.filter(({ op }) => op === 'WRITE_RAM'));
  const placeOf = ({ found }: Heard) => `${found.ram} ${hex(found.address)}`;
  const at = wanted.findIndex((sent, index) => got[index] && placeOf(sent) !== placeOf(got[index]));
  return at < 0 ? undefined : `${byteAt(wanted[at])} lands at ${placeOf(got[at])}, not at ${placeOf(wanted[at])}`;
}

const titleOf = (op: string) => `"${op.toLowerCase().replaceAll('_', ' ')}"`;
