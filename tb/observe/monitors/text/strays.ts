/** Text that went anywhere but to DDRAM. */
import type { MonitorContext, OpName, Sent } from '../context.ts';
import { placeOf, since } from '../wording.ts';
import { warnOfMissingText } from './missing.ts';
import { hasNumber, hasWord, isTextCode, quoted } from './text-codes.ts';

/** What letters, digits and spaces do when they are taken as commands. */
const MISREAD_AS = new Set<OpName>(['CGRAM_ADDRESS', 'FUNCTION_SET', 'FUNCTION_SET_RE', 'UNDEFINED']);
/** The bytes 70h to 72h, 78h and 79h, which start-ups send in pairs. */
const START_UP_LETTERS = /[pqrxy]/g;
/**
 * Digits are Function Sets. Start-ups repeat one, and go on from 30h, 33h, 38h or 39h to another, and set IS and then RE
 * with 31h 32h. So a number is known by any other pair of different digits, or by its point.
 */
const NUMBER = /\d*((?!12)([124-7]):?(?!\2)|\d\.)\d/;
/** A host that tries one font after another gives each the time to be seen. */
const LONGEST_NUMBER_NS = 20e6;
const PATTERN_ROWS = 8;
/** All of CGRAM, and a line of text. */
const LONGEST_RUN = 128;

interface Stray {
  first: Sent;
  explain: string;
}

/** `isLast`: the host sent nothing after the run. */
type Judge = (run: Sent[], isLast: boolean) => Stray | undefined;

/** Gathers each unbroken run of the transfers that `belongs` picks, and reports the first in which `judge` finds text. */
function watchRuns(context: MonitorContext, belongs: (sent: Sent) => boolean, judge: Judge) {
  let run: Sent[] = [];
  let stray: Stray | undefined;
  const close = (isLast = false) => {
    if (run.length === 0) return;
    stray ??= judge(run, isLast);
    run = [];
  };
  context.onTransfer((sent) => {
    if (stray || sent.op === 'READ_STATUS') return;
    if (!belongs(sent)) close();
    else if (run.length < LONGEST_RUN) run.push(sent);
  });
  context.onFinish((frame) => {
    close(!context.endsAnywhere);
    if (stray) warnOfMissingText(context, frame, stray.first, stray.explain);
  });
}

const textOf = (run: Sent[]) => String.fromCharCode(...run.map(({ byte }) => byte));

/** Letters taken as commands set one CGRAM address after another, which no driver means to do. */
export function watchTextAsCommands(context: MonitorContext): void {
  const belongs = ({ isData, op, byte }: Sent) => !isData && MISREAD_AS.has(op) && isTextCode(byte);
  watchRuns(context, belongs, (run, isLast) => {
    // With nothing else for the glass to show, one letter is enough.
    const isAlone = isLast && context.chip.D() === 1 && !context.last('WRITE_RAM') && !context.last('READ_STATUS');
    const starts = [startOfWords(run, isAlone), startOfNumber(run)].filter((start) => start >= 0);
    if (starts.length === 0) return undefined;
    const text = run.slice(Math.min(...starts));
    const fault = `the text ${quoted(textOf(text))} at ${placeOf(text[0])} was sent as commands`;
    return { first: text[0], explain: `${fault}; ${wayOfData(context)}` };
  });
}

/** Function Set may come just before them. -1 if there are none. */
function startOfWords(run: Sent[], isAlone: boolean): number {
  const start = textOf(run).search(/[A-Za-z]/);
  if (start < 0) return -1;
  const words = textOf(run.slice(start));
  const letters = new Set(words.replace(START_UP_LETTERS, '').match(/[A-Za-z]/g)).size;
  if (hasWord(words) && letters >= 2) return start;
  // Start-ups for other chips have bytes that mean nothing here, and in graphic mode 41h is a page.
  const { op, found } = run[start];
  return op === 'CGRAM_ADDRESS' && letters >= (isAlone && found.ram === 'DDRAM' ? 1 : 3) ? start : -1;
}

function startOfNumber(run: Sent[]): number {
  const number = NUMBER.exec(textOf(run));
  if (!number) return -1;
  const { index, 0: digits } = number;
  return run[index + digits.length - 1].timeNs - run[index].timeNs < LONGEST_NUMBER_NS ? index : -1;
}

function wayOfData({ board }: MonitorContext): string {
  if (board.bus === 'i2c') return 'put the control byte 40h before text, as 00h and 80h mean commands';
  if (board.bus !== 'spi') return 'hold RS (D/C#) high for text, and check that wire';
  if (board.profile.serialFraming === 'start-byte') return 'open text with the start byte FAh, as F8h means commands';
  return 'make the first bit of the frame, RS, 1 for text';
}

/** Text that follows the rows of a custom character, with no address command between. */
export function watchTextInCgram(context: MonitorContext): void {
  const belongs = ({ op, found }: Sent) => op === 'WRITE_RAM' && found.ram === 'CGRAM';
  watchRuns(context, belongs, (run) => {
    const start = run.findIndex(({ byte }) => isTextCode(byte) && byte >> context.board.module.glass.cellWidth > 0);
    if (start < 0) return undefined;
    const rest = run.slice(start);
    const text = textOf(rest.filter(({ byte }) => isTextCode(byte)));
    const isAllText = text.length === rest.length;
    const followsPatterns = start > 0 && start % PATTERN_ROWS === 0;
    // Whole patterns whose blink bit is set look like capitals, but have no spaces, digits or small letters.
    const isText =
      run.length % PATTERN_ROWS === 0
        ? (hasWord(text) && (isAllText ? /[a-z ]/ : /[a-z]/).test(text)) || (isAllText && hasNumber(text))
        : hasWord(text) || (isAllText && (followsPatterns || /\d/.test(text)));
    if (!isText) return undefined;
    const cause = `which is selected ${since(context.last('CGRAM_ADDRESS'))}`;
    const cure =
      start > 0
        ? 'after drawing a custom character, send an address such as 80h before text'
        : 'an address on the glass has bit 7 set, so send one such as 80h or C0h before text';
    return {
      first: rest[0],
      explain: `the text ${quoted(text)} at ${placeOf(rest[0])} went to CGRAM, ${cause}; ${cure}`,
    };
  });
}
