/** The two views of a run: close on the moment that matters most, and the whole of it. */
import type { Marker, View, ViewGroup } from '../../../sim/waves/view.ts';
import type { Board } from '../../board/board.ts';
import { formatTime } from '../../input/quantities.ts';
import type { Diagnostic } from '../diagnostics.ts';
import * as rows from './board-rows.ts';
import { closed, note, open } from './board-rows.ts';
import type { Evidence } from './evidence.ts';
import type { KeyTimes } from './key-times.ts';
import type { LitFrame } from './lit-row.ts';
import {
  fittedInto,
  isWithin,
  type Opening,
  onAll,
  onBus,
  onMarkers,
  onRow,
  type Span,
  withMargins,
} from './opening.ts';

/** What fits on the first screen. */
const CODES_SHOWN = 2;
/** Two rows of the scan or more, on any chip. */
const BEFORE_FAILURE_NS = 1e6;
const TEXT_TITLE = 'Glass, last whole frame';

/** Where a test of the run has failed. */
export interface Failure extends Marker {
  /** The start of the frame that ended there, if one did. */
  sinceNs?: number;
}

/** What a view is made from. */
export interface Run {
  recorded: Span;
  keyTimes: KeyTimes;
  diagnostics: readonly Diagnostic[];
  evidence?: Evidence;
  litFrame?: LitFrame;
  failure?: Failure;
}

/** What a close view is about. It decides which of its groups are open. */
interface Focus extends Opening {
  top?: ViewGroup;
  hidesScan?: boolean;
  /** The text of the frame, where its traces do not have it yet. */
  text?: string[];
}

/** The story of a moment from the top down, as a datasheet's timing figure tells it, and then the details. */
export function viewOf(board: Board, run: Run): View {
  const { top, hidesScan, text, ...opening } = focusOf(run);
  const codes = codesOf(run);
  const window = fittedInto(run.recorded, opening);
  const textNs = run.litFrame?.row.fromNs ?? 0;
  const groups = [
    ...(top ? [top] : []),
    open('Bus', [...rows.busRows(board), rows.busyRow(board), ...codes.slice(0, CODES_SHOWN).map(rows.pulseRow)]),
    open('Controller', rows.controllerRows(board)),
    open('Last byte', rows.BYTE_ROWS),
    open(`Glass, in the frame at ${formatTime(Math.round(textNs / 1e5) * 1e5)}`, writtenOut(text)),
    (text ? closed : open)(TEXT_TITLE, rows.textRows(board)),
    (hidesScan ? closed : open)('Scan', rows.scanRows(board, run.litFrame?.row ?? run.keyTimes.litRow)),
    (hidesScan ? open : closed)('Diagnostics', [
      ...codes.map(rows.raisedRow),
      ...codes.slice(CODES_SHOWN).map(rows.pulseRow),
    ]),
    closed('Effects', rows.effectRows(board)),
    ...rows.detailGroups(board),
  ];
  return { groups, ...window, markers: markersOf(run, opening.markers) };
}

/** Only what can be seen from far off. */
export function overviewOf(board: Board, run: Run): View {
  const groups = [
    open('Glass, last lit picture', writtenOut(run.litFrame?.text)),
    ...overviewGroups(board),
    open('Diagnostics', codesOf(run).map(rows.raisedRow)),
  ];
  return { groups, ...onAll(run.recorded), markers: markersOf(run, run.failure ? [run.failure] : []) };
}

/** The patterns that record all that an overview shows, and all that `replay` reads. */
export function overviewTraces(board: Board): string[] {
  const paths = overviewGroups(board).flatMap((group) => group.rows.flatMap(({ paths }) => paths));
  return ['pins', 'transfer', 'bench', 'diagnostics', ...paths.filter((path) => !path.startsWith('pins.'))];
}

const overviewGroups = (board: Board) => [
  open(TEXT_TITLE, rows.textRows(board)),
  open('Traffic', [...rows.busRows(board), rows.MEANING_ROW, rows.busyRow(board)]),
  open('Effects', rows.effectRows(board)),
];

/** A failure, or else the first warning, or else a row of the last lit picture, or else the first byte. */
function focusOf(run: Run): Focus {
  const { recorded, keyTimes, evidence, litFrame, failure } = run;
  const text = litFrame?.isRepeat ? undefined : litFrame?.text;
  if (failure) {
    const { sinceNs: fromNs = Number.NaN, timeNs: toNs } = failure;
    const isOfLitFrame = litFrame && isWithin({ fromNs, toNs }, litFrame.row.fromNs) && toNs === recorded.toNs;
    return { ...onFailure(failure, keyTimes), markers: [failure], text: isOfLitFrame ? text : undefined };
  }

  const warnings = recordedOf(run).filter(({ severity }) => severity === 'warning');
  if (warnings.length > 0 && evidence) {
    const first = warnings.filter(({ timeNs }) => timeNs === warnings[0].timeNs);
    const moments = first.flatMap((warning) => evidence.of(warning)).filter(({ timeNs }) => isWithin(recorded, timeNs));
    const markers = [...first.map((warning) => evidence.markerOf(warning)), ...moments];
    // A monitor may judge two edges long after them.
    const window = onMarkers(moments.length > 1 ? moments : markers, keyTimes);
    return { ...window, markers, top: legendOf(markers), hidesScan: true };
  }

  if (litFrame) return { ...onRow(litFrame.row), text };
  const { litRow, firstTransferNs = recorded.fromNs } = keyTimes;
  if (litRow && isWithin(recorded, litRow.toNs)) return onRow(litRow);
  return { ...onBus(keyTimes, firstTransferNs, 1 / 5), markers: [] };
}

/** The frame or the byte that came just before it, or else the last rows of the scan. */
function onFailure({ timeNs, sinceNs }: Failure, keyTimes: KeyTimes): Span {
  const bus = onBus(keyTimes, timeNs, 2 / 3);
  if (sinceNs === undefined && isWithin(bus, keyTimes.lastTransferNs ?? Number.NaN)) return bus;
  return withMargins({ fromNs: sinceNs ?? timeNs - BEFORE_FAILURE_NS, toNs: timeNs });
}

/** The time of the first marker, and how long after it each of the others stands. */
function legendOf(markers: Marker[]): ViewGroup {
  const inOrder = markers.toSorted((a, b) => a.timeNs - b.timeNs);
  const startNs = inOrder[0].timeNs;
  const lines = inOrder.map(({ timeNs, name }) =>
    note(timeNs > startNs ? `${name}, +${formatTime(timeNs - startNs)}` : name),
  );
  return open(`Markers, from ${formatTime(startNs)}`, lines);
}

/** Warnings first, and then by time. */
function recordedOf({ recorded, diagnostics }: Run): Diagnostic[] {
  const rank = ({ severity }: Diagnostic) => (severity === 'warning' ? 0 : 1);
  const found = diagnostics.filter(({ timeNs }) => isWithin(recorded, timeNs));
  return found.sort((a, b) => rank(a) - rank(b) || a.timeNs - b.timeNs);
}

const writtenOut = (text: string[] = []) => text.map((line) => note(`"${line}"`));

const codesOf = (run: Run) => [...new Set(recordedOf(run).map(({ code }) => code))];

/** Those of the opening, and then one for each diagnostic that is not among them. */
function markersOf(run: Run, first: Marker[]): Marker[] {
  const isMarked = ({ timeNs, code }: Diagnostic) =>
    first.some((marker) => marker.timeNs === timeNs && marker.name.startsWith(code));
  const others = recordedOf(run).filter((diagnostic) => !isMarked(diagnostic));
  return [...first, ...others.map(({ timeNs, code }) => ({ timeNs, name: code }))];
}
