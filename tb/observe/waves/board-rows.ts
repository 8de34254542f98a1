/** The rows that views of a board are made of, in groups. */
import type { ViewGroup, ViewRow } from '../../../sim/waves/view.ts';
import type { Board } from '../../board/board.ts';
import { CONTROLLER } from '../../board/controller.ts';
import { DATA, is8080, PIN, type PinName } from '../../board/pins.ts';
import type { DiagnosticCode } from '../diagnostics.ts';
import { cellPath, diagnosticPath, raisedPath, textPath } from './annotators.ts';
import type { LitRow } from './lit-row.ts';

const RAM_TITLES: Record<string, string> = { ddram: 'DDRAM', cgram: 'CGRAM', graphic: 'Graphic RAM' };

export const open = (title: string, rows: ViewRow[]): ViewGroup => ({ title, isOpen: true, rows });
export const closed = (title: string, rows: ViewRow[]): ViewGroup => ({ title, isOpen: false, rows });
export const note = (label: string): ViewRow => ({ paths: [], label });

const row = (path: string, more: Partial<ViewRow> = {}): ViewRow => ({ paths: [path], ...more });
const times = <Item>(length: number, make: (at: number) => Item) => Array.from({ length }, (_, at) => make(at));

export const pulseRow = (code: DiagnosticCode) => row(diagnosticPath(code), { color: 'red' });
export const raisedRow = (code: DiagnosticCode) => row(raisedPath(code), { label: `${code} raised`, color: 'red' });

export const MEANING_ROW = row('transfer.meaning', { label: 'meaning' });
export const BYTE_ROWS = [
  row('transfer.byte', { label: 'hex' }),
  row('transfer.byte', { label: 'character', radix: 'text' }),
  MEANING_ROW,
];

export function busRows({ pinNames, bus, module }: Board): ViewRow[] {
  const data = pinNames.filter((name) => PIN[name] & DATA).reverse();
  const label = `d[7:${8 - data.length}]`;
  const labels: Partial<Record<PinName, string>> = is8080(bus) ? { rw: 'wr', e: 'rd' } : {};
  const controls = pinNames
    .filter((name) => !data.includes(name) && (name !== 'res' || module.connector.res))
    .map((name) => row(`pins.${name}`, { label: labels[name] }));
  return data.length > 0 ? [...controls, { label, paths: data.map((name) => `pins.${name}`) }] : controls;
}

export function busyRow({ module, profile }: Board): ViewRow {
  return row(`${module.chip}.busy`, { label: profile.traces.busyLabel });
}

export function controllerRows({ options, simulator }: Board): ViewRow[] {
  if (!options.controller) return [];
  const signals = simulator.design.top.children.find(({ name }) => name === CONTROLLER)?.signals ?? [];
  return signals.filter(({ driver }) => driver?.kind === 'register').map(({ name }) => row(`${CONTROLLER}.${name}`));
}

export function textRows({ module }: Board): ViewRow[] {
  return times(module.glass.rows, (at) =>
    row(textPath(at), { label: `text${at + 1}`, radix: 'text', color: 'yellow' }),
  );
}

/** What changes over many frames. */
export function effectRows({ module: { chip }, profile }: Board): ViewRow[] {
  const contrast = [
    row(`${chip}.contrast`, { label: 'contrast', radix: 'decimal' }),
    row(`${chip}.contrast`, { label: 'contrast, drawn', radix: 'analog', color: 'orange', lines: 6 }),
  ];
  return [
    row(`${chip}.${profile.traces.displayOn}`, { label: 'display on' }),
    row(`${chip}.${profile.blinkPhase}`, { label: 'blink phase' }),
    ...(profile.traces.hasContrast ? contrast : []),
  ];
}

export function scanRows(board: Board, { coms, seg }: Pick<LitRow, 'coms' | 'seg'> = { coms: [0, 1, 2], seg: 0 }) {
  const { profile, module, simulator } = board;
  const width = simulator.widthOf(`${module.chip}.seg`);
  const [chip, bit] = seg < width ? [module.chip, seg] : ['slave', seg - width];
  return [
    row('panel.dclk', { label: 'DCLK' }),
    ...coms.map((pin) => comRow(board, pin)),
    row(`${chip}.seg`, { bit, label: `SEG${bit + profile.traces.firstPin} lit` }),
    ...profile.traces.row,
  ];
}

/** The closed groups at the foot of a view. */
export function detailGroups(board: Board): ViewGroup[] {
  const { profile, simulator } = board;
  const coms = times(simulator.widthOf('com'), (pin) => comRow(board, pin));
  const cellRows = (ram: string, cells: number) => times(cells, (cell) => row(cellPath(ram, cell)));
  return [
    ...Object.entries(profile.traces.details).map(([title, rows]) => closed(title, rows)),
    closed('All COM pins', coms),
    ...Object.entries(profile.rams).map(([name, { cells }]) => closed(RAM_TITLES[name], cellRows(name, cells))),
  ];
}

function comRow({ profile }: Board, pin: number): ViewRow {
  return row(`panel.com${pin}`, { label: `COM${pin + profile.traces.firstPin} selected`, color: 'orange' });
}
