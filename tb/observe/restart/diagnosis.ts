/** Why a start-up gives another picture after a reset of the host than after power-on. */
import type { Board } from '../../board/board.ts';
import { isFourBit } from '../../board/pins.ts';
import type { Transfer } from '../../board/transfer.ts';
import type { DiagnosticCode } from '../diagnostics.ts';
import { byteAt, hex, type Moment, placeOf } from '../monitors/wording.ts';
import { bytesThatSet, differing, settingsOf, spelt } from './settings.ts';
import { firstMisplaced, firstMisread, type Heard } from './transcript.ts';

export interface Diagnosis {
  why: string;
  cure: string;
}

/** A state in which the chip cannot understand the start of a start-up. */
export interface StuckState {
  code: DiagnosticCode;
  state: string;
  cure: string;
}

/** One run of the input, and the board as it was when the pictures differed. */
export interface Boot {
  board: Board;
  heard: Heard[];
}

/** The byte at which the host was reset. */
export type Cut = Transfer & Moment & { isSplit: boolean };

export function stuckStateOf({ chip, profile, bus }: Board): StuckState | undefined {
  const { four_bit, halfway } = chip.nibbles;
  const resync = profile.resynchronises
    ? 'start with five nibbles 0, then the nibble 2 and 28h'
    : 'start with a pulse on the reset pin';
  if (four_bit() && halfway()) return { code: 'partial-frame', state: 'stays half a byte out of step', cure: resync };

  const cure = `start with ${profile.backToBasicSet.map(hex).join(' ')}, or with a pulse on the reset pin if there is one`;
  const set = chip.otherCommandSet?.();
  if (chip.pending?.()) return { code: 'missing-argument', state: 'still waits for an argument', cure };
  if (set) return { code: 'stale-state', state: `stays in ${set}`, cure };
  if (chip.DL?.() === 0 && isFourBit(bus))
    return { code: 'partial-frame', state: 'is already in 4-bit mode', cure: resync };
  return undefined;
}

export function diagnose(cold: Boot, warm: Boot, cut?: Cut, stuck?: StuckState): Diagnosis & { code: DiagnosticCode } {
  const where = cut && (cut.isRead ? `a read at ${placeOf(cut)}` : byteAt(cut));
  const reset = cut ? `reset ${cut.isSplit ? 'between the halves of' : 'after'} ${where}` : 'reset at the end';
  const misread = firstMisread(cold.heard, warm.heard);
  if (stuck && misread) return { ...stuck, why: `${reset}, the chip ${stuck.state}, so ${misread}` };
  const { why, cure } = leftoverOf(cold, warm);
  return { code: 'stale-state', why: `${reset}, ${why}`, cure };
}

/** The start-up was understood, but relies on something that only power-on gives. */
function leftoverOf(cold: Boot, warm: Boot): Diagnosis {
  const settings = differing(settingsOf(cold.board), settingsOf(warm.board));
  if (settings.length > 0) {
    const cure = `let the start-up send ${spelt(bytesThatSet(cold.board, settings))}, before it clears or writes`;
    return { why: originOf(settings, cold, warm), cure };
  }
  const misplaced = firstMisplaced(cold.heard, warm.heard);
  if (misplaced)
    return { why: `AC keeps its old value, so ${misplaced}`, cure: 'send 02h or an address before the text' };
  if (!cold.heard.some(({ op }) => op === 'CLEAR_DISPLAY')) {
    return { why: 'the display RAM keeps its old text, as nothing clears it', cure: 'send 01h in the start-up' };
  }
  return {
    why: 'the chip keeps its mode and its RAM, so the start-up clears or writes other cells than after power-on',
    cure: `send ${spelt(bytesThatSet(cold.board, ['GC', 'N', 'ID']))} first, then 01h and 02h, and write every custom character that is shown`,
  };
}

/** They are left from the first run, or else a byte that the host never meant has set them. */
function originOf(names: string[], cold: Boot, warm: Boot): string {
  const [wanted, got] = [cold, warm].map(({ board }) => settingsOf(board));
  const listed = (some: string[]) => some.map((name) => `${name}=${got[name]} (not ${wanted[name]})`).join(', ');
  const sets = ({ changed, timeNs }: Heard) =>
    timeNs <= warm.board.timeNs && changed.some((name) => names.includes(name));
  const stray = warm.heard.findLast(sets);
  const isMeant = cold.heard.some(({ op, byte }) => op === stray?.op && byte === stray.byte);
  if (!stray || isMeant) return `the chip keeps its registers, so it has ${listed(names)}`;
  return `the chip hears ${byteAt(stray)}, which leaves it with ${listed(names.filter((name) => stray.changed.includes(name)))}`;
}
