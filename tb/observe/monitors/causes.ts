/** Which fault may hide which, and for how long. Every other fault is told by itself. */
import type { Board } from '../../board/board.ts';
import type { DiagnosticCode, Diagnostics } from '../diagnostics.ts';

/** Findings that may be no more than the effect of another fault. */
export type Effect =
  | 'no entry mode'
  | 'address kept'
  | 'text as commands'
  | 'text misplaced'
  | 'lines lost'
  | 'RAM unwritten'
  | 'cursor call'
  | 'switched off'
  | 'dark glass';

/** The causes under which monitors raise the faults that the table tells apart within a code. */
export const CAUSE = {
  outOfStep: 'out of step',
  eightBitMode: 'eight-bit mode',
  fourBitMode: 'four-bit mode',
  textAsDots: 'text as dots',
  offGlass: 'off the glass',
} as const;

interface Row {
  code: DiagnosticCode;
  /** By default, any. */
  causes?: readonly (string | number)[];
  hides: readonly Effect[];
  /** How long it acts after its last sign, unless one of `FRESH_STARTS` comes first. By default, no longer. */
  lastsNs?: number;
}

/** Long enough for the rest of a start-up or a screen, which a lost command may spoil. */
const BURST_NS = 100e6;
const UNTIL_ADDRESSED = Number.POSITIVE_INFINITY;

/** A fault that is found in the last frame acts from the byte that made it to the end. */
const TABLE: readonly Row[] = [
  {
    code: 'partial-frame',
    hides: [
      'address kept',
      'text as commands',
      'text misplaced',
      'lines lost',
      'RAM unwritten',
      'cursor call',
      'dark glass',
    ],
    lastsNs: BURST_NS,
  },
  {
    code: 'partial-frame',
    causes: [CAUSE.outOfStep, CAUSE.eightBitMode, CAUSE.fourBitMode],
    hides: ['no entry mode', 'switched off'],
    lastsNs: BURST_NS,
  },
  { code: 'entry-mode-unset', hides: ['address kept', 'text misplaced', 'RAM unwritten'] },
  { code: 'address-not-reset', hides: ['text misplaced', 'RAM unwritten'], lastsNs: UNTIL_ADDRESSED },
  { code: 'function-set-while-on', hides: ['lines lost'] },
  { code: 'text-not-shown', causes: [CAUSE.textAsDots], hides: ['RAM unwritten'] },
  { code: 'nothing-shown', causes: [CAUSE.offGlass], hides: ['dark glass'] },
  { code: 'picture-remapped', hides: ['dark glass'] },
  { code: 'unwritten-ram', hides: ['dark glass'] },
  { code: 'no-traffic', hides: ['dark glass'] },
];

/** After these, what was lost before no longer decides where the host's bytes go. */
const FRESH_STARTS = new Set(['FUNCTION_SET', 'CLEAR_DISPLAY', 'RETURN_HOME', 'DDRAM_ADDRESS', 'CGRAM_ADDRESS']);
/** Of each row. A run with more has many warnings, and gains at worst another. */
const MOST_SPANS = 1000;

interface Span {
  fromNs: number;
  /** The fault's last sign. */
  signNs: number;
  toNs: number;
}

/** The times at which each fault of the table acted. */
export class Causes {
  private readonly rows = TABLE.map((row) => ({ ...row, spans: [] as Span[] }));

  constructor(board: Board, diagnostics: Diagnostics) {
    diagnostics.onWarning(({ code, cause, timeNs }) => this.add(code, cause, timeNs, board.timeNs));
    board.onTransfer(({ op, timeNs }) => FRESH_STARTS.has(op) && this.end(timeNs));
  }

  /** Whether a fault that has this effect acted at any time in the span. */
  explain(effect: Effect, fromNs: number, toNs = fromNs): boolean {
    return this.rows.some(
      ({ hides, spans }) => hides.includes(effect) && spans.some((span) => span.fromNs <= toNs && fromNs <= span.toNs),
    );
  }

  private add(code: DiagnosticCode, cause: string | number, fromNs: number, signNs: number): void {
    for (const row of this.rows) {
      if (row.code !== code || row.causes?.includes(cause) === false) continue;
      const { spans, lastsNs = 0 } = row;
      const span = { fromNs, signNs, toNs: signNs + lastsNs };
      const last = spans.at(-1);
      if (last && fromNs <= last.toNs) Object.assign(last, span, { fromNs: Math.min(fromNs, last.fromNs) });
      else if (spans.push(span) > MOST_SPANS) spans.shift();
    }
  }

  private end(timeNs: number): void {
    for (const { spans } of this.rows) {
      const last = spans.at(-1);
      if (last && last.signNs < timeNs && timeNs <= last.toNs) last.toNs = timeNs - 1;
    }
  }
}
