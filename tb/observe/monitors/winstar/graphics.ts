/** Pictures in graphic mode that are not what the host meant, or that a real chip may not give. */
import { COLUMNS } from '../../../../rtl/winstar/address-counter.ts';
import type { WinstarState } from '../../../board/chips/winstar-state.ts';
import type { MonitorContext, Sent } from '../context.ts';
import type { Scoreboard } from '../scoreboard.ts';
import { isLit, warnOfMissingText } from '../text/missing.ts';
import { hasNumber, hasWord, isTextCode, quoted } from '../text/text-codes.ts';
import { byteAt, hex, placeOf, since } from '../wording.ts';

const GRAPHIC_BIT = 0x08;
/** Of a custom character. */
const WIDEST_ROW = 0x1f;
/** More than a glass of text. */
const LONGEST_TEXT = 200;
/** Text may have one sign, such as a degree, in so many bytes. */
const BYTES_PER_SIGN = 6;

export function watchGraphics(context: MonitorContext<WinstarState>, scoreboard: Scoreboard): void {
  watchText(context);
  watchStaleRam(context, scoreboard);
  context.onFinish(({ brightness }) => brightness > 0 && checkUnwritten(context, scoreboard));
}

/** Any byte is a fair column of dots, so what was drawn must read as text. */
function watchText(context: MonitorContext<WinstarState>): void {
  let [text, isDrawing] = ['', false];
  let first: Sent | undefined;
  let lastCommand: Sent | undefined;

  context.onTransfer((sent) => {
    const { op, byte, found } = sent;
    const startsAgain = op === 'CLEAR_DISPLAY' || op === 'GRAPHIC_MODE' || (op === 'FUNCTION_SET' && isDrawing);
    if (startsAgain) [text, isDrawing, first] = ['', false, undefined];
    if (found.ram !== 'graphic RAM' || sent.isRead) return;
    // To a host that thinks it is in character mode, a page command is a CGRAM address, and rows follow it.
    const followsPage = lastCommand?.op === 'CGRAM_ADDRESS';
    if (op !== 'WRITE_RAM') {
      isDrawing ||= followsPage && op === 'DDRAM_ADDRESS';
      lastCommand = sent;
      return;
    }
    if (followsPage) {
      isDrawing ||= byte > WIDEST_ROW;
      lastCommand = byte > WIDEST_ROW || found.address % 8 === 7 ? undefined : lastCommand;
    }
    if (text.length < LONGEST_TEXT && (isDrawing || !followsPage)) {
      first ??= sent;
      text += String.fromCharCode(byte);
    }
  });

  context.onFinish((frame) => {
    const mode = context.last('GRAPHIC_MODE');
    if (!mode || !first || !context.chip.GC() || !isLit(frame)) return;
    const signs = [...text].filter((character) => !isTextCode(character.charCodeAt(0)));
    if (signs.length * BYTES_PER_SIGN > text.length) return;
    const isInherited = (context.last('FUNCTION_SET')?.timeNs ?? 0) > mode.timeNs;
    if (!readsAsText(text, isDrawing, isInherited)) return;
    const cause = `graphic mode is on ${since(mode)}${isInherited ? ', and outlives a new start-up' : ''}`;
    const fault = `the text ${quoted(text)} at ${placeOf(first)} came out as columns of dots, because ${cause}`;
    warnOfMissingText(context, frame, first, `${fault}; send ${hex(mode.byte & ~GRAPHIC_BIT)} in every start-up`);
  });
}

/** A host that uses pages needs a long word to be doubted, and one whose start-up left the mode alone very little. */
function readsAsText(text: string, isDrawing: boolean, isInherited: boolean): boolean {
  if (isDrawing) return text.match(/\b[A-Za-z][a-z]{3,}\b/g)?.some(isLongWord) ?? false;
  if (hasWord(text) || hasNumber(text)) return true;
  const isFill = /^(..?)\1+$/.test(text);
  return isInherited && !isFill && (/^ *[A-Za-z0-9][A-Za-z0-9 ]*$/.test(text) || /\d\d/.test(text));
}

/** Small letters that only rise are a counter or a slope. */
const isLongWord = (word: string) =>
  hasWord(word) && new Set(word).size > 3 && (/^[A-Z]/.test(word) || word !== [...word].sort().join(''));

/** The model keeps the two modes' RAMs apart. No source says that the chips do. */
function watchStaleRam(context: MonitorContext<WinstarState>, scoreboard: Scoreboard): void {
  let change: Sent | undefined;
  /** When each mode's RAM was last written or cleared. */
  const usedNs = { DDRAM: 0, 'graphic RAM': 0 };
  context.on(['WRITE_RAM', 'CLEAR_DISPLAY'], ({ timeNs }) => {
    usedNs[scoreboard.shownRam] = timeNs;
  });
  context.on('GRAPHIC_MODE', (sent) => {
    if ((sent.found.ram === 'graphic RAM') !== (scoreboard.shownRam === 'graphic RAM')) change = sent;
  });
  context.onFinish((frame) => {
    if (!change || !isLit(frame)) return;
    const [oldest] = scoreboard.in(scoreboard.shownRam);
    if (!oldest || oldest.timeNs > change.timeNs) return;
    const fault = `the picture relies on ${byteAt(oldest)}, written before ${byteAt(change)} changed the mode`;
    const cure = 'after a change of mode send 01h and draw again';
    if (usedNs[scoreboard.shownRam === 'DDRAM' ? 'graphic RAM' : 'DDRAM'] > oldest.timeNs) {
      context.warn('picture-remapped', 'stale', () => `${fault}, and real parts may not keep it; ${cure}`, change);
    } else {
      const field =
        'The datasheet does not promise to keep it, but shipped drivers switch there and back on real parts';
      context.note('picture-remapped', 'stale', () => `${fault}. ${field}; to be safe, ${cure}.`, change);
    }
  });
}

/** Power-on clears DDRAM alone. */
function checkUnwritten(context: MonitorContext<WinstarState>, scoreboard: Scoreboard): void {
  if (!context.chip.GC() || context.mayHaveMissedStartUp || context.hasWarned('text-not-shown', 'partial-frame'))
    return;
  const { masterDots: width, height } = context.board.module.glass;
  const cells = Array.from({ length: height > 8 ? 2 * width : width }, (_, at) =>
    at < width ? at : COLUMNS + at - width,
  );
  const missing = cells.filter((cell) => !scoreboard.isWritten('graphic RAM', cell)).length;
  if (missing === 0) return;
  const mode = context.last('GRAPHIC_MODE');
  const explain = () => {
    const fault = `graphic mode is on ${since(mode)}, and ${missing} of the ${cells.length} bytes on the glass were never written`;
    return `${fault}, so real glass shows noise there; send 01h after selecting graphic mode`;
  };
  context.warn('unwritten-ram', 'graphic RAM', explain, mode);
}
