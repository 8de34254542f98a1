/** Bytes sent under the wrong IS, RE or SD (US2066 §6). */

import { COMMAND_SET, Op } from '../../../../rtl/us2066/commands.ts';
import type { Us2066State } from '../../../board/chips/us2066-state.ts';
import { titleOf } from '../../log/meanings.ts';
import type { MonitorContext, OpName, Sent } from '../context.ts';
import { binary, byteAt, hex, placeOf, since } from '../wording.ts';

/** The three bits that choose the command set, in the order of the decoder's patterns. */
const [SD, RE, IS] = [0b100, 0b010, 0b001];
const LINE_BITS = 0x60;

const OP_NAMES = new Map(Object.entries(Op).map(([name, op]) => [op as unknown, name as OpName]));
const PATTERNS = COMMAND_SET.map(([pattern, op]) => ({
  pattern: new RegExp(pattern.replace(/[_ ]/g, '').replace(/[^01]/g, '.')),
  op: OP_NAMES.get(op),
}));

/** Function Set with these bits, and with the other settings as they are. */
export function functionSet({ chip }: MonitorContext<Us2066State>, set: number): string {
  const lines = (chip.line_mode() & 1) << 3;
  const rest = set & RE ? (chip.BE() << 2) | RE | chip.REV() : chip.DH() << 2;
  return hex(0x20 | lines | rest);
}

/** Commands of the extended set, between the Function Sets that open and close it. */
export const inExtendedSet = (context: MonitorContext<Us2066State>, commands: string) =>
  `${functionSet(context, RE)} ${commands} ${functionSet(context, 0)}`;

export function watchCommandSets(context: MonitorContext<Us2066State>): void {
  let previous: Sent | undefined;
  let scrollsOnPurpose = false;
  const followsPairOpener = () => previous?.op === 'AWAIT_ARGUMENT';

  // A wrong byte after the first of a pair is `missing-argument`.
  context.on('UNDEFINED', (sent) => followsPairOpener() || warnOfUndefined(context, sent));
  context.on('IGNORED_DATA', (sent) => followsPairOpener() || warnOfIgnoredData(context, sent));
  context.on('SHIFT_OR_SCROLL_ENABLE', () => {
    scrollsOnPurpose = true;
  });

  // With RE=1 an address command is a valid scroll quantity, so only the intent can be wrong. It shows in the unused
  // bit 6, in an address at the start of a line, and in data that follows at once: any two of the three.
  context.onTransfer((sent) => {
    if (sent.op === 'READ_STATUS' || sent.op === 'NONE') return;
    if (previous?.op === 'SCROLL_QUANTITY' && !scrollsOnPurpose) {
      if (sent.op === 'WRITE_RAM' && signsOfAddress(previous) === 1) warnOfScroll(context, previous);
      scrollsOnPurpose = signsOfAddress(previous) === 0;
    }
    if (sent.op === 'SCROLL_QUANTITY' && !scrollsOnPurpose && signsOfAddress(sent) === 2) warnOfScroll(context, sent);
    previous = sent;
  });
}

const signsOfAddress = ({ byte }: Sent) => ((byte >> 6) & 1) + Number((byte & 0x7f & ~LINE_BITS) === 0);

function warnOfScroll(context: MonitorContext<Us2066State>, sent: Sent): void {
  const explain = () => {
    const cause = `RE is still 1 ${since(context.last('FUNCTION_SET_RE'))}`;
    return `${byteAt(sent)} set the scroll quantity, because ${cause}; send ${functionSet(context, 0)} first if it was meant as an address`;
  };
  context.warn('undefined-command', 'scroll', explain, sent);
}

function warnOfIgnoredData(context: MonitorContext<Us2066State>, sent: Sent): void {
  context.warn('undefined-command', 'data', () => {
    const cause = `SD is still 1 ${since(context.last('OLED_CHARACTERIZATION'))} and the OLED command set takes no data`;
    return `the data ${sent.isRead ? 'read ' : ''}at ${placeOf(sent)} was ignored, because ${cause}; send 78h first`;
  });
}

function warnOfUndefined(context: MonitorContext<Us2066State>, sent: Sent): void {
  const { chip } = context;
  const present = chip.SD() * SD + chip.RE() * RE + chip.IS() * IS;
  const set = likelySet(sent.byte);
  const op = opOf(set, sent.byte);
  context.warn('undefined-command', `${present} ${op}`, () => {
    const { obstacle, cure } = wayTo(context, present, set, sent.byte);
    return `${byteAt(sent)} did nothing, because ${obstacle}; send ${cure} first if it was meant as ${titleOf('us2066', op)}`;
  });
}

const opOf = (set: number, byte: number) =>
  PATTERNS.find(({ pattern }) => pattern.test(binary((set << 8) | byte, 11)))?.op ?? 'UNDEFINED';

/** Every byte means something in the fundamental set; 71h to 79h are more likely meant for the extended one. */
const likelySet = (byte: number) => (byte >> 4 === 7 && opOf(RE, byte) !== 'UNDEFINED' ? RE : 0);

function wayTo(
  context: MonitorContext<Us2066State>,
  present: number,
  wanted: number,
  byte: number,
): { obstacle: string; cure: string } {
  const cure = functionSet(context, wanted);
  if (present & SD) {
    const obstacle = `SD is still 1 ${since(context.last('OLED_CHARACTERIZATION'))}`;
    const isEnough = opOf(present & ~SD, byte) === opOf(wanted, byte);
    return { obstacle, cure: isEnough ? '78h' : `78h ${cure}` };
  }
  if (present & RE) return { obstacle: `RE is still 1 ${since(context.last('FUNCTION_SET_RE'))}`, cure };
  return { obstacle: `${wanted === RE ? 'RE is 0 and ' : ''}IS is 1 ${since(context.last('FUNCTION_SET'))}`, cure };
}
