/** Text that was written while AC pointed into CGRAM. Its codes are wider than the rows of a cell. */
import { inGroups } from '../../../../sim/in-groups.ts';
import type { MonitorContext, Sent } from '../context.ts';
import { placeOf, since } from '../wording.ts';
import { countDistinct, likeliestOf, type MissingText, quoted, Suspects, tellOfMissingText } from './missing.ts';

const ROWS = 8;
/** An animation may change so many rows of a character that is on show. */
const FEW_ROWS = 2;
/** The rows that drivers give a character of 5 × 10 dots, beside all 16. */
const TALL_ROWS = [10, 11];
/** All of CGRAM, and a line of text. */
const LONGEST_RUN = 128;
/** Beyond five dots. A row that is negated, or written as FFh, has them all set. */
const SPARE_BITS = 0xe0;
/** The codes that can show CGRAM. */
const CUSTOM_CODES = 16;
const SPACE = 0x20;

const isWide = ({ byte }: Sent) => (byte & SPARE_BITS) > 0;
/** The host ORs the same bits into every row, and the cursor's row has those alone. 20h there may be a space. */
function hasFixedSpareBits(rows: Sent[]): boolean {
  const cursorRow = rows[ROWS - 1]?.byte;
  return cursorRow !== SPACE && rows.every(({ byte }) => (byte & SPARE_BITS) === cursorRow);
}
/** No row is blank or narrow, and it is no bar, which repeats one row. */
const isAllCodes = (rows: Sent[]) => rows.every(isWide) && countDistinct(rows) > 1 && !hasFixedSpareBits(rows);
const firstCellOf = ([{ found }]: Sent[]) => found.cell ?? -1;

/** CGRAM writes in a row, of which some are too wide. */
interface WideRun extends MissingText {
  /** The writes to each character that is mostly too wide. */
  patterns: Sent[][];
  followsPattern: boolean;
  /** It puts codes where the host had drawn a character. */
  overwrites: boolean;
  /** It ends within a character. */
  isCut: boolean;
}

/** Drivers also leave spare bits set in patterns. But those are whole, and their codes are then put on the glass. */
export class TextInCgramMonitor {
  private run: Sent[] = [];
  private readonly suspects: Suspects<WideRun>;
  private readonly usedCodes = new Set<number>();
  /** The first cell of each character that has dots, and fits its cell. */
  private readonly drawn = new Set<number>();
  /** The spare bits have had a meaning, as BE was set. */
  private hasBlinked = false;
  /** The host keeps data in CGRAM, or tests it. */
  private hasRead = false;

  constructor(private readonly context: MonitorContext) {
    this.suspects = new Suspects(context, 'text misplaced');
    context.onTransfer((sent) => {
      const { op, byte, found } = sent;
      if (op === 'READ_STATUS') return;
      if (op !== 'WRITE_RAM' || found.ram !== 'CGRAM') this.close();
      else if (this.run.length < LONGEST_RUN) this.run.push(sent);
      if (op === 'WRITE_RAM' && found.ram === 'DDRAM' && byte < CUSTOM_CODES) this.usedCodes.add(byte);
      this.hasBlinked ||= op === 'FUNCTION_SET_RE' && context.chip.BE?.() === 1;
      this.hasRead ||= op === 'READ_RAM' && found.ram === 'CGRAM';
    });
    context.onFinish((frame) => {
      this.close();
      const runs = this.hasRead ? [] : this.suspects.all;
      const drawsWide = runs.some((run) => !run.isCut && !run.followsPattern && run.patterns.some(this.isUsed));
      const text = likeliestOf(runs.flatMap((run) => this.judge(run, drawsWide) ?? []));
      if (text) tellOfMissingText(context, frame, 'in CGRAM', text);
    });
  }

  /** It is wider than this glass's cell, and not for the usual reason. */
  private readonly isOdd = ({ byte }: Sent) =>
    byte >> this.context.board.module.glass.cellWidth > 0 && (byte & SPARE_BITS) !== SPARE_BITS;

  private readonly isUsed = (rows: Sent[]) =>
    [...this.usedCodes].some((code) => this.context.chip.patternOf(code).includes(firstCellOf(rows)));

  private close(): void {
    const { context, run, isOdd, drawn } = this;
    if (run.length === 0) return;
    this.run = [];
    const all = inGroups(run, ROWS);
    const isStray = (rows: Sent[], at: number) =>
      2 * rows.filter(isWide).length >= rows.length && (rows.some(isOdd) || (at > 0 && this.isCut(run, rows)));
    const patterns = all.filter(isStray);
    for (const rows of all) if (!rows.some(isWide) && rows.some(({ byte }) => byte > 0)) drawn.add(firstCellOf(rows));
    if (patterns.length === 0) return;

    let start = run.indexOf(patterns[0][0]) + patterns[0].findIndex(isWide);
    while (start > 0 && isOdd(run[start - 1])) start--;
    const when = run[start];
    const cause = `which is selected ${since(context.last('CGRAM_ADDRESS'))}`;
    const fault = `the text ${quoted(context, run.slice(start))} at ${placeOf(when)} went to CGRAM, ${cause}`;
    const followsPattern = patterns[0] !== all[0];
    const cure = followsPattern
      ? 'after drawing a custom character, send 80h or another address on the glass before text'
      : 'an address on the glass has bit 7 set, so send 80h, C0h or another such before text';
    const overwrites = patterns.some((rows) => isAllCodes(rows) && drawn.has(firstCellOf(rows)));
    const isCut = this.isCut(run, all[all.length - 1]);
    const signs = { followsPattern, overwrites, isCut };
    this.suspects.add(Object.values(signs).join(), { when, fault, cure, patterns, ...signs });
  }

  /** Whether these rows of the run are too few for a character. */
  private isCut(run: Sent[], rows: Sent[]): boolean {
    const isTall = this.context.chip.patternOf(0).length > ROWS;
    return rows.length < ROWS && !(isTall && TALL_ROWS.includes(run.length % (2 * ROWS)));
  }

  /** `drawsWide`: the host shows whole characters that are too wide, so it may hold others in store. */
  private judge(run: WideRun, drawsWide: boolean): MissingText | undefined {
    const { patterns, followsPattern, overwrites, isCut } = run;
    const doubted = { ...run, doubt: 'They may also be rows of a pattern whose spare bits are set' };
    const unused = patterns.filter((rows) => !this.isUsed(rows));
    if (isCut) {
      const changesOnePattern = !followsPattern && patterns.length === 1 && unused.length === 0;
      if (!changesOnePattern) return run;
      if (this.hasBlinked) return undefined;
      return overwrites && patterns[0].length > FEW_ROWS ? run : doubted;
    }
    const isWasted = unused.some(isAllCodes) && (followsPattern || !drawsWide);
    if (this.hasBlinked) return isWasted ? doubted : undefined;
    return isWasted || overwrites ? run : undefined;
  }
}
