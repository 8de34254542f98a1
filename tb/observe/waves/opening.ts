import type { View } from '../../../sim/waves/view.ts';
import type { Diagnostic } from '../diagnostics.ts';
import type { KeyTimes, ScannedRow } from './key-times.ts';

export interface Span {
  fromNs: number;
  toNs: number;
}

export interface Opening extends Omit<View, 'groups'> {
  isOnFirstLitRows?: boolean;
}

/** In a window of some 1200 pixels, these leave three for a period of DCLK and six for half a period of the bus. */
const DCLKS_SHOWN = 400;
const STROBES_SHOWN = 200;
const ROWS_SHOWN = 3.2;
/** For a run in which neither the bus nor the glass has moved. */
const QUIET_SPAN_NS = 500_000;

/** Where a view opens: on the first warning, or else on the first lit rows, or else on the first byte. */
export function openingOf(recorded: Span, keyTimes: KeyTimes, diagnostics: readonly Diagnostic[]): Opening {
  const isRecorded = ({ timeNs }: { timeNs: number }) => timeNs >= recorded.fromNs && timeNs <= recorded.toNs;
  const found = diagnostics.filter(isRecorded).toSorted((a, b) => a.timeNs - b.timeNs);
  const markers = found.map(({ timeNs, code }) => ({ timeNs, name: code }));

  /** A span with `cursorNs` at that share of it, as far as the recording allows. */
  const around = (cursorNs: number, wantedNs: number, share: number): Opening => {
    const spanNs = Math.min(Math.round(wantedNs), recorded.toNs - recorded.fromNs);
    const fromNs = Math.max(recorded.fromNs, Math.min(Math.round(cursorNs - share * spanNs), recorded.toNs - spanNs));
    return { fromNs, toNs: fromNs + spanNs, cursorNs: Math.min(Math.round(cursorNs), recorded.toNs), markers };
  };

  const { litRows = [], dclkNs, shortestStrobeNs, firstTransferNs = recorded.fromNs } = keyTimes;
  const busSpanNs = shortestStrobeNs ? STROBES_SHOWN * shortestStrobeNs : QUIET_SPAN_NS;
  const warning = found.find(({ severity }) => severity === 'warning');
  if (warning) return around(warning.timeNs, busSpanNs, 2 / 3);

  const rows = litRows.filter(isRecorded);
  if (rows.length === 0 || !dclkNs) return around(Math.min(firstTransferNs, recorded.toNs), busSpanNs, 1 / 5);
  return { ...around(...middleOf(rows, DCLKS_SHOWN * dclkNs), 1 / 2), isOnFirstLitRows: true };
}

/** As many steps of the staircase as fit: three rows from their start, or one whole row, or the start of one. */
function middleOf([first, second = first, third]: ScannedRow[], widestNs: number): [timeNs: number, spanNs: number] {
  const rowNs = third ? third.timeNs - second.timeNs : widestNs;
  if (rowNs > 0.9 * widestNs) return [second.timeNs, widestNs];
  const spanNs = Math.min(ROWS_SHOWN * rowNs, widestNs);
  return [spanNs > 2.3 * rowNs ? first.timeNs + 0.47 * spanNs : second.timeNs + rowNs / 2, spanNs];
}
