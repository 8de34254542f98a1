/** Text that went anywhere but to DDRAM. */
import type { OpName, Sent, Witness } from '../witness.ts';
import { placeOf, since } from '../wording.ts';
import { hasWord, isTextCode, quoted } from './likeness.ts';
import { warnOfMissingText } from './missing.ts';

/** What letters, digits and spaces do when they are taken as commands. */
const MISREAD_AS = new Set<OpName>(['CGRAM_ADDRESS', 'FUNCTION_SET', 'FUNCTION_SET_RE', 'UNDEFINED']);
/** The bytes 70h to 72h, 78h and 79h, which start-ups send in pairs. */
const START_UP_LETTERS = /[pqrxy]/g;
const PATTERN_ROWS = 8;
/** All of CGRAM, and a line of text. */
const LONGEST_RUN = 128;

interface Stray {
  first: Sent;
  explain: string;
}

/** Gathers each unbroken run of the transfers that `belongs` picks, and reports the first in which `judge` finds text. */
function watchRuns(witness: Witness, belongs: (sent: Sent) => boolean, judge: (run: Sent[]) => Stray | undefined) {
  let run: Sent[] = [];
  let stray: Stray | undefined;
  const close = () => {
    if (run.length === 0) return;
    stray ??= judge(run);
    run = [];
  };
  witness.onTransfer((sent) => {
    if (stray || sent.op === 'READ_STATUS') return;
    if (!belongs(sent)) close();
    else if (run.length < LONGEST_RUN) run.push(sent);
  });
  witness.onFinish((frame) => {
    close();
    if (stray) warnOfMissingText(witness, frame, stray.first, stray.explain);
  });
}

const textOf = (run: Sent[]) => String.fromCharCode(...run.map(({ byte }) => byte));

/** Letters taken as commands set one CGRAM address after another, which no driver means to do. */
export function watchTextAsCommands(witness: Witness): void {
  const belongs = ({ isData, op, byte }: Sent) => !isData && MISREAD_AS.has(op) && isTextCode(byte);
  watchRuns(witness, belongs, (run) => {
    const text = textOf(run);
    // Function Set may come just before.
    const start = Math.max(text.search(/[A-Za-z]/), 0);
    const words = text.slice(start);
    const letters = new Set(words.replace(START_UP_LETTERS, '').match(/[A-Za-z]/g)).size;
    if (letters < (hasWord(words) ? 2 : 3)) return undefined;
    const first = run[start];
    return {
      first,
      explain: `the text ${quoted(words)} at ${placeOf(first)} was sent as commands; ${wayOfData(witness)}`,
    };
  });
}

function wayOfData({ board }: Witness): string {
  if (board.bus === 'i2c') return 'put the control byte 40h before text, as 00h and 80h mean commands';
  if (board.bus !== 'spi') return 'hold RS (D/C#) high for text, and check that wire';
  if (board.profile.serialFraming === 'start-byte') return 'open text with the start byte FAh, as F8h means commands';
  return 'make the first bit of the frame, RS, 1 for text';
}

/** Text that follows the rows of a custom character, with no address command between. */
export function watchTextInCgram(witness: Witness): void {
  const belongs = ({ op, found }: Sent) => op === 'WRITE_RAM' && found.ram === 'CGRAM';
  watchRuns(witness, belongs, (run) => {
    const start = run.findIndex(({ byte }) => isTextCode(byte) && byte >> witness.board.module.geometry.cellWidth > 0);
    if (start < 0) return undefined;
    const rest = run.slice(start);
    const text = textOf(rest.filter(({ byte }) => isTextCode(byte)));
    // Whole patterns whose blink bit is set look like capitals.
    if (run.length % PATTERN_ROWS === 0 && !(/[a-z]/.test(text) && hasWord(text))) return undefined;
    const followsPatterns = start > 0 && start % PATTERN_ROWS === 0 && text.length === rest.length;
    if (!followsPatterns && !hasWord(text)) return undefined;
    const cause = `which is selected ${since(witness.last('CGRAM_ADDRESS'))}`;
    const cure = 'after drawing a custom character, send an address such as 80h before text';
    return {
      first: rest[0],
      explain: `the text ${quoted(text)} at ${placeOf(rest[0])} went to CGRAM, ${cause}; ${cure}`,
    };
  });
}
