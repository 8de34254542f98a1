/** Text that was sent with RS low. Its codes are address commands and Function Sets, which then undo one another. */
import type { Pointer } from '../../../board/chips/state.ts';
import type { MonitorContext, OpName, Sent } from '../context.ts';
import { placeOf } from '../wording.ts';
import { countDistinct, likeliestOf, type MissingText, quoted, Suspects, tellOfMissingText } from './missing.ts';
import { Window } from './window.ts';

const ADDRESSES: OpName[] = ['CGRAM_ADDRESS', 'DDRAM_ADDRESS'];
const FUNCTION_SETS: OpName[] = ['FUNCTION_SET', 'FUNCTION_SET_RE'];
/** What the codes from 20h up do as commands. */
const MISREAD_AS = new Set<OpName>([...ADDRESSES, ...FUNCTION_SETS, 'UNDEFINED']);
const LONGEST_RUN = 128;
/** Different addresses in a row that make a sign, by where they point. */
const FEWEST = { inCgram: 2, offGlass: 3, onGlass: 3 };
/** Different Function Sets in a row that no start-up needs. */
const MANY_SETS = 4;
const [DL, DISPLAY_ON, CURSOR] = [0x10, 0x04, 0x03];
/** A host that tries one font after another gives each the time to be seen. */
const GLIMPSE_NS = 20e6;

/** A command, and where it left the chip pointing. */
interface Step extends Sent {
  left: Pointer;
}

/**
 * `certain`: no driver means this. `doubtful`: some do, so it is a note. `weak`: many do. The last two are faults
 * if the host never writes to RAM.
 */
type Sign = 'certain' | 'doubtful' | 'weak';

/** `otherCommands` are the bytes that are addresses in one command set, and commands in another. */
export class TextAsCommandsMonitor {
  /** Commands in a row that codes of text would also make. */
  private run: Step[] = [];
  /** The Function Set before the run. */
  private functionSet?: Sent;
  private readonly suspects: Suspects<MissingText & { sign: Sign }>;

  constructor(
    private readonly context: MonitorContext,
    private readonly otherCommands: readonly number[] = [],
  ) {
    this.suspects = new Suspects(context, 'text as commands');
    context.onTransfer((sent) => {
      if (sent.op === 'READ_STATUS') return;
      if (sent.isData || !MISREAD_AS.has(sent.op) || sent.found.ram === 'graphic RAM') this.close(sent);
      else if (this.run.length < LONGEST_RUN) this.run.push({ ...sent, left: context.pointer });
    });
    context.onRestart(() => {
      this.close();
      this.functionSet = undefined;
    });
    context.onFinish((frame) => {
      this.close('end');
      const hasWritten = context.last('WRITE_RAM') !== undefined;
      const texts = this.suspects.all.flatMap(({ sign, ...text }) => {
        if (sign === 'certain' || !hasWritten) return { ...text, doubt: undefined };
        return sign === 'doubtful' ? text : [];
      });
      const text = likeliestOf(texts);
      if (text) tellOfMissingText(context, frame, 'as commands', text);
    });
  }

  private close(next?: Sent | 'end'): void {
    const { run } = this;
    if (run.length === 0) return;
    this.run = [];
    const isAccessed = next !== 'end' && next?.isData === true;
    if (run.length > 1 || next === 'end') {
      this.judgeAddresses(run, isAccessed, next === 'end');
      // A start-up goes on with other commands.
      if (isAccessed || next === 'end') this.judgeFunctionSets(run);
    }
    this.functionSet = run.findLast(({ op }) => FUNCTION_SETS.includes(op)) ?? this.functionSet;
  }

  /** Addresses that were set one after another, with no access between. */
  private judgeAddresses(run: Step[], isAccessed: boolean, isLast: boolean): void {
    const { context } = this;
    const addresses = run.filter(({ op }) => ADDRESSES.includes(op));
    if (isAccessed) addresses.pop();
    if (addresses.length === 0) return;
    const window = new Window(context.board);
    const columnOf = ({ left: { ram, cell } }: Step) => (ram === 'DDRAM' ? window.columnOf(cell) : undefined);
    const unused = addresses.filter((step) => columnOf(step) !== 0);
    const signs = unused.filter(({ byte }) => !this.otherCommands.includes(byte));
    const inCgram = signs.filter(({ left }) => left.ram === 'CGRAM');
    // A driver may move the cursor, or pass over cells that need no change, wherever it has a picture.
    const mayShowAll = context.mayHaveMissedStartUp || context.last('DISPLAY_SHIFT');
    const offGlass = mayShowAll ? inCgram : signs.filter((step) => columnOf(step) === undefined);
    const suspect = (sign: Sign, doubt?: string) => this.suspect(sign, run, unused, doubt);

    // A status read may be a poll of BF, or a look at the address just set.
    const margin = (context.last('READ_STATUS')?.timeNs ?? 0) > addresses[0].timeNs ? 1 : 0;
    const onlyRise = signs.every(({ byte }, at) => at === 0 || byte >= signs[at - 1].byte);
    const areUnseen = !(this.control & CURSOR) && countDistinct(signs) >= FEWEST.onGlass + 2 * margin;
    const areScattered = areUnseen && !onlyRise && offGlass.length > 0 && countDistinct(signs) > FEWEST.onGlass;
    const areUseless =
      countDistinct(inCgram) >= FEWEST.inCgram + margin || countDistinct(offGlass) >= FEWEST.offGlass + margin;
    if (areUseless || areScattered) {
      if (this.isOn || context.mayHaveMissedStartUp) suspect('certain');
      else suspect('doubtful', 'They may also be part of a start-up for another chip');
    } else if (this.isOn && areUnseen) {
      suspect(onlyRise ? 'weak' : 'doubtful', 'They may also be addresses that the driver sets and does not use');
    } else if (this.isOn && isLast && inCgram.length > 0 && !context.endsAnywhere && margin === 0) suspect('weak');
  }

  /** Function Sets that undo one another with the display on, and are many or end with a DL that is not the host's own. */
  private judgeFunctionSets(run: Step[]): void {
    const sets = run.filter(({ op }) => FUNCTION_SETS.includes(op));
    if (!this.isOn || countDistinct(sets) < 2) return;
    const [before, last] = sets.slice(-2);
    if (!(last.byte & DL) || last.timeNs - before.timeNs > GLIMPSE_NS) return;
    const own = this.functionSet?.byte ?? DL;
    this.suspect(own & DL && countDistinct(sets) < MANY_SETS ? 'weak' : 'certain', run, sets);
  }

  /** The last Display On/Off Control. */
  private get control(): number {
    return this.context.last('DISPLAY_CONTROL')?.byte ?? 0;
  }

  private get isOn(): boolean {
    return (this.control & DISPLAY_ON) !== 0;
  }

  private suspect(sign: Sign, run: Step[], signs: Step[], doubt?: string): void {
    const { context } = this;
    const [when] = signs;
    const text = run.slice(run.indexOf(when));
    const fault = `the text ${quoted(context, text)} at ${placeOf(when)} was sent as commands`;
    this.suspects.add(sign, { sign, when, fault, cure: wayOfData(context), doubt });
  }
}

function wayOfData({ board }: MonitorContext): string {
  if (board.bus === 'i2c') return 'put the control byte 40h before text, as 00h and 80h mean commands';
  if (board.bus !== 'spi') return 'hold RS (D/C#) high for text, and check that wire';
  if (board.profile.serialFraming === 'start-byte') return 'open text with the start byte FAh, as F8h means commands';
  return 'make the first bit of the frame, RS, 1 for text';
}
