import type { ViewGroup, ViewRow } from '../../../sim/waves/view.ts';
import type { Board } from '../../board/board.ts';
import { CONTROLLER } from '../../board/controller.ts';
import { DATA, PIN } from '../../board/pins.ts';
import type { Diagnostic } from '../diagnostics.ts';
import { cellPath, diagnosticPath, textPath } from './annotators.ts';
import type { Landmarks } from './landmarks.ts';

const RAM_TITLES: Record<string, string> = { ddram: 'DDRAM', cgram: 'CGRAM', graphic: 'Graphic RAM' };
const STAIRS = 4;
/** What fits on the first screen. */
const DIAGNOSTICS_SHOWN = 2;

const row = (path: string, more: Partial<ViewRow> = {}): ViewRow => ({ paths: [path], ...more });
const open = (title: string, rows: ViewRow[]): ViewGroup => ({ title, isOpen: true, rows });
const closed = (title: string, rows: ViewRow[]): ViewGroup => ({ title, isOpen: false, rows });
const times = <Item>(length: number, make: (at: number) => Item) => Array.from({ length }, (_, at) => make(at));

/** To a tenth of a millisecond, because a viewer prints it. */
const roundedUp = (timeNs: number) => Math.ceil(timeNs / 1e5) * 1e5;

/** The story of a run from the top down, as a datasheet's timing figure tells it, and then the details. */
export function groupsOf(board: Board, landmarks: Landmarks, diagnostics: readonly Diagnostic[]): ViewGroup[] {
  const { profile, module, simulator } = board;
  const inOrder = diagnostics.toSorted(
    (a, b) => Number(b.severity === 'warning') - Number(a.severity === 'warning') || a.timeNs - b.timeNs,
  );
  const raised = [...new Set(inOrder.map(({ code }) => diagnosticPath(code)))].map((path) =>
    row(path, { color: 'red' }),
  );
  const coms = times(simulator.signal('com').width, (pin) => comRow(board, pin));
  const rams = Object.entries(profile.rams).map(([name, { cells }]) =>
    closed(
      RAM_TITLES[name],
      times(cells, (cell) => row(cellPath(name, cell))),
    ),
  );
  // A frame's text is known at its end. Drawn a frame early, it stands above the rows that show it.
  const leadNs = roundedUp(landmarks.frameNs ?? 0);
  const text = times(module.geometry.rows, (at) =>
    row(textPath(at), { label: `text${at + 1}`, radix: 'text', color: 'yellow', leadNs }),
  );

  return [
    open('Bus', [...busRows(board), ...raised.slice(0, DIAGNOSTICS_SHOWN)]),
    open('Controller', controllerRows(board)),
    open('Last byte', [
      row('transfer.byte', { label: 'hex' }),
      row('transfer.byte', { label: 'character', radix: 'text' }),
      row('transfer.op', { label: 'meaning' }),
    ]),
    open('Glass, drawn a frame early', text),
    open('Scan', scanRows(board, landmarks)),
    closed('More diagnostics', raised.slice(DIAGNOSTICS_SHOWN)),
    ...Object.entries(profile.traces.details).map(([title, rows]) => closed(title, rows)),
    closed('All COM pins', coms),
    ...rams,
  ];
}

function busRows({ pinNames }: Board): ViewRow[] {
  const data = pinNames.filter((name) => PIN[name] & DATA).reverse();
  const label = `d[7:${8 - data.length}]`;
  const controls = pinNames.filter((name) => !data.includes(name)).map((name) => row(`pins.${name}`));
  return data.length > 0 ? [...controls, { label, paths: data.map((name) => `pins.${name}`) }] : controls;
}

function controllerRows({ simulator }: Board): ViewRow[] {
  const signals = simulator.design.top.children.find(({ name }) => name === CONTROLLER)?.signals ?? [];
  return signals.filter(({ driver }) => driver?.kind === 'register').map(({ name }) => row(`${CONTROLLER}.${name}`));
}

function comRow({ profile }: Board, pin: number): ViewRow {
  return row(`panel.com${pin}`, { label: `COM${pin + profile.traces.firstPin} selected`, color: 'orange' });
}

function scanRows(board: Board, { litRows = [] }: Landmarks): ViewRow[] {
  const { profile, module, simulator } = board;
  const pins = simulator.signal('com').width;
  const [first = 0, second = 1] = litRows.map(({ com }) => com);
  const step = second === first - 1 ? pins - 1 : 1;
  const stairs = times(STAIRS, (at) => comRow(board, (first + at * step) % pins));
  const seg = tellingSeg(litRows.map(({ seg }) => seg));
  const width = simulator.signal(`${module.chip}.seg`).width;
  const [chip, bit] = seg < width ? [module.chip, seg] : ['slave', seg - width];
  return [
    row('panel.dclk', { label: 'DCLK' }),
    ...stairs,
    ...profile.traces.row,
    row(`${chip}.seg`, { bit, label: `SEG${bit + profile.traces.firstPin} lit`, color: 'blue' }),
    row('panel.lit_seg', { label: 'level of a lit SEG', radix: 'analog', color: 'blue' }),
  ];
}

/** A pin that is lit in the middle row of the window, and if possible dark beside it, so that it shows edges. */
function tellingSeg([before = 0n, middle = 0n, after = 0n]: bigint[]): number {
  const pins = [middle & ~before & ~after, middle & ~(before & after), middle, before].find(Boolean) ?? 1n;
  return (pins & -pins).toString(2).length - 1;
}
