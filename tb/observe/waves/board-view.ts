import type { View, ViewGroup, ViewRow } from '../../../sim/waves/view.ts';
import type { Board } from '../../board/board.ts';
import { CONTROLLER } from '../../board/controller.ts';
import { DATA, is8080, PIN, type PinName } from '../../board/pins.ts';
import type { Diagnostic } from '../diagnostics.ts';
import { cellPath, diagnosticPath, textPath } from './annotators.ts';
import type { KeyTimes } from './key-times.ts';
import { type Opening, openingOf, type Span } from './opening.ts';

const RAM_TITLES: Record<string, string> = { ddram: 'DDRAM', cgram: 'CGRAM', graphic: 'Graphic RAM' };
const STAIRS = 4;
/** What fits on the first screen. */
const DIAGNOSTICS_SHOWN = 2;

const row = (path: string, more: Partial<ViewRow> = {}): ViewRow => ({ paths: [path], ...more });
const open = (title: string, rows: ViewRow[]): ViewGroup => ({ title, isOpen: true, rows });
const closed = (title: string, rows: ViewRow[]): ViewGroup => ({ title, isOpen: false, rows });
const times = <Item>(length: number, make: (at: number) => Item) => Array.from({ length }, (_, at) => make(at));

/** What a view is made from. */
export interface Run {
  recorded: Span;
  keyTimes: KeyTimes;
  diagnostics: readonly Diagnostic[];
  /** The rows of the last whole frame, for a viewer that cannot show the glass itself. */
  glassText?: string[];
}

/** The story of a run from the top down, as a datasheet's timing figure tells it, and then the details. */
export function viewOf(board: Board, run: Run): View {
  const { profile, simulator } = board;
  const { recorded, keyTimes, diagnostics } = run;
  const opening = openingOf(recorded, keyTimes, diagnostics);
  const inOrder = diagnostics.toSorted(
    (a, b) => Number(b.severity === 'warning') - Number(a.severity === 'warning') || a.timeNs - b.timeNs,
  );
  const raised = [...new Set(inOrder.map(({ code }) => diagnosticPath(code)))].map((path) =>
    row(path, { color: 'red' }),
  );
  const coms = times(simulator.widthOf('com'), (pin) => comRow(board, pin));
  const rams = Object.entries(profile.rams).map(([name, { cells }]) =>
    closed(
      RAM_TITLES[name],
      times(cells, (cell) => row(cellPath(name, cell))),
    ),
  );

  const groups = [
    open('Bus', [...busRows(board), ...raised.slice(0, DIAGNOSTICS_SHOWN)]),
    open('Controller', controllerRows(board)),
    open('Last byte', [
      row('transfer.byte', { label: 'hex' }),
      row('transfer.byte', { label: 'character', radix: 'text' }),
      row('transfer.op', { label: 'meaning' }),
    ]),
    ...glassGroups(board, run, opening),
    open('Scan', scanRows(board, keyTimes)),
    closed('More diagnostics', raised.slice(DIAGNOSTICS_SHOWN)),
    ...Object.entries(profile.traces.details).map(([title, rows]) => closed(title, rows)),
    closed('All COM pins', coms),
    ...rams,
  ];
  const { fromNs, toNs, cursorNs, markers } = opening;
  return { groups, fromNs, toNs, cursorNs, markers };
}

/**
 * A frame's text is known only at its end, so above the first lit rows it would be blank. It is drawn a frame early
 * then. If the recording ends too soon for that, the text is written out beside the waves.
 */
function glassGroups({ module }: Board, { recorded, keyTimes, glassText }: Run, opening: Opening): ViewGroup[] {
  const text = (leadNs?: number) =>
    times(module.glass.rows, (at) =>
      row(textPath(at), { label: `text${at + 1}`, radix: 'text', color: 'yellow', leadNs }),
    );
  const asRecorded = open('Glass, last whole frame', text());
  if (!opening.isOnFirstLitRows || !glassText) return [asRecorded];
  // A viewer prints the lead, so it is a round number.
  const leadNs = Math.ceil((keyTimes.frameNs ?? Number.POSITIVE_INFINITY) / 1e5) * 1e5;
  if (opening.toNs + leadNs <= recorded.toNs) return [open('Glass, drawn a frame early', text(leadNs))];
  const written = glassText.map((line) => ({ paths: [], label: `"${line}"` }));
  return [asRecorded, open('Glass, as the run ends', written)];
}

function busRows({ pinNames, bus }: Board): ViewRow[] {
  const data = pinNames.filter((name) => PIN[name] & DATA).reverse();
  const label = `d[7:${8 - data.length}]`;
  const labels: Partial<Record<PinName, string>> = is8080(bus) ? { rw: 'wr', e: 'rd' } : {};
  const controls = pinNames
    .filter((name) => !data.includes(name))
    .map((name) => row(`pins.${name}`, { label: labels[name] }));
  return data.length > 0 ? [...controls, { label, paths: data.map((name) => `pins.${name}`) }] : controls;
}

function controllerRows({ options, simulator }: Board): ViewRow[] {
  if (!options.controller) return [];
  const signals = simulator.design.top.children.find(({ name }) => name === CONTROLLER)?.signals ?? [];
  return signals.filter(({ driver }) => driver?.kind === 'register').map(({ name }) => row(`${CONTROLLER}.${name}`));
}

function comRow({ profile }: Board, pin: number): ViewRow {
  return row(`panel.com${pin}`, { label: `COM${pin + profile.traces.firstPin} selected`, color: 'orange' });
}

function scanRows(board: Board, { litRows = [] }: KeyTimes): ViewRow[] {
  const { profile, module, simulator } = board;
  const pins = simulator.widthOf('com');
  const [first = 0, second = 1] = litRows.map(({ com }) => com);
  const step = second === first - 1 ? pins - 1 : 1;
  const stairs = times(STAIRS, (at) => comRow(board, (first + at * step) % pins));
  const seg = tellingSeg(litRows.map(({ seg }) => seg));
  const width = simulator.widthOf(`${module.chip}.seg`);
  const [chip, bit] = seg < width ? [module.chip, seg] : ['slave', seg - width];
  return [
    row('panel.dclk', { label: 'DCLK' }),
    ...stairs,
    ...profile.traces.row,
    row(`${chip}.seg`, { bit, label: `SEG${bit + profile.traces.firstPin} lit` }),
    row('panel.lit_seg', { label: 'level of a lit SEG', radix: 'analog' }),
  ];
}

/** A pin that is lit in the middle row of the window, and if possible dark beside it, so that it shows edges. */
function tellingSeg([before = 0n, middle = 0n, after = 0n]: bigint[]): number {
  const pins = [middle & ~before & ~after, middle & ~(before & after), middle, before].find(Boolean) ?? 1n;
  return (pins & -pins).toString(2).length - 1;
}
