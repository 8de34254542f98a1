/** Reads the rows of a table that a protocol analyser has decoded: any of Saleae's three layouts, or KingstVIS's. */
import { InputError, quote } from '../../../input/input-error.ts';
import type { Source } from '../capture.ts';
import { type CsvClock, chooseClock } from '../csv-clock.ts';
import { delimiterOf, isBlank, splitRow, wrongLength } from '../csv-header.ts';
import { TextScanner } from '../text-scanner.ts';

/** Numbers are still text, because only the whole table tells their radix. */
export interface Row {
  kind: 'start' | 'stop' | 'address' | 'data' | 'enable' | 'disable' | 'result' | 'other' | 'cut off';
  line: number;
  timeNs: number;
  durationNs?: number;
  analyser?: string;
  packet?: string;
  address?: string;
  isRead?: boolean;
  isRefused?: boolean;
  /** On SPI, the word on MOSI. */
  data?: string;
  miso?: string;
}

export interface Table {
  file: string;
  /** Logic 2's data table, which gives addresses in 7 bits. */
  isFramed: boolean;
  rows(): Generator<Row>;
}

type Cells = (column: string) => string | undefined;
type Layout = (cell: Cells) => Omit<Row, 'line' | 'timeNs'> | undefined;

const KINDS = ['start', 'stop', 'address', 'data', 'enable', 'disable', 'result'] as const;
const MOST_TITLE_LINES = 20;

/** Logic 2: "Export Table". */
const framed: Layout = (cell) => {
  const kind = KINDS.find((kind) => kind === cell('type')?.toLowerCase());
  // An `error` is a frame that the analyser could not decode, as at power-up.
  if (!kind) return cell('type') === 'error' ? undefined : { kind: 'other', analyser: cell('name') };
  const durationNs = Number(cell('duration')?.replace(',', '.')) * 1e9;
  return {
    kind,
    analyser: cell('name'),
    durationNs: durationNs > 0 && durationNs < 1e9 ? durationNs : undefined,
    address: cell('address'),
    isRead: cell('read')?.toLowerCase() === 'true',
    isRefused: cell('ack')?.toLowerCase() === 'false',
    data: cell(kind === 'result' ? 'mosi' : 'data'),
    miso: cell('miso'),
  };
};

/**
 * Logic 1 and 2: an analyser's own export. An address has a row to itself only if it was refused.
 * KingstVIS has the same columns, but may put all the bytes of a message in one row.
 */
const i2cPackets: Layout = (cell) => ({
  kind: cell('data') === undefined ? 'address' : 'data',
  packet: cell('packetid'),
  address: cell('address'),
  isRead: /^r(d|ead)?$/i.test(cell('readwrite') ?? ''),
  isRefused: /^nac?k$/i.test(cell('acknak') ?? cell('acknack') ?? cell('ack') ?? ''),
  data: cell('data'),
});

const spiPackets: Layout = (cell) => ({
  kind: 'result',
  packet: cell('packetid'),
  data: cell('mosi'),
  miso: cell('miso'),
});

/** Logic 1: the list of decoded protocols. */
const sentences: Layout = (cell) => {
  const [analyser, text = ''] = [cell('analyzername'), cell('decodedprotocolresult')];
  const [, data, miso] = /^MOSI: (.+?)(?:;\s+MISO: (.+))?$/.exec(text) ?? [];
  if (data) return { kind: 'result', analyser, data, miso };
  const [, direction, address, byte, answer] =
    /^(?:Setup (Read|Write) to \[(.+)\]|(.+)) \+ (ACK|NAK|Missing.*)$/.exec(text) ?? [];
  if (!answer) return undefined;
  return {
    kind: address ? 'address' : 'data',
    analyser,
    address,
    data: byte,
    isRead: direction === 'Read',
    isRefused: answer === 'NAK',
  };
};

const LAYOUTS: [columns: string[], Layout][] = [
  [['type', 'starttime'], framed],
  [['times', 'address', 'data', 'readwrite'], i2cPackets],
  [['times', 'packetid', 'mosi'], spiPackets],
  [['times', 'decodedprotocolresult'], sentences],
];

/** Undefined if the file has no such heading. */
export function openTable(source: Source): Table | undefined {
  const heading = readHeading(new TextScanner(source));
  return (
    heading && { file: source.name, isFramed: heading.layout === framed, rows: () => rowsOf(new TextScanner(source)) }
  );
}

function readHeading(scanner: TextScanner) {
  for (let count = 0; count < MOST_TITLE_LINES && scanner.nextLine(); count++) {
    const delimiter = delimiterOf(scanner.current);
    const names = splitRow(scanner.current, delimiter).map((name) => name.toLowerCase().replace(/[^a-z]/g, ''));
    const columns = names.slice(0, names.findLastIndex(Boolean) + 1);
    const [, layout] = LAYOUTS.find(([needed]) => needed.every((name) => columns.includes(name))) ?? [];
    if (layout) return { delimiter, columns, layout };
  }
  return undefined;
}

function* rowsOf(scanner: TextScanner): Generator<Row> {
  const heading = readHeading(scanner);
  if (!heading) throw new InputError('the file has changed while it was read', scanner.where);
  const { delimiter, columns, layout } = heading;
  let clock: CsvClock | undefined;
  let timeNs = 0;
  while (scanner.nextLine()) {
    const { current, line } = scanner;
    if (isBlank(current)) continue;
    const isSpaced = current.split(delimiter).every((cell, at) => at === 0 || cell.startsWith(' '));
    const cells = cellsOf(current, isSpaced ? `${delimiter} ` : delimiter, columns.length, layout === sentences);
    if (scanner.atBrokenEnd && (cells.length < columns.length || /\b0x.?$/.test(current))) {
      yield { kind: 'cut off', line, timeNs };
      return;
    }
    const fault = wrongLength(cells, columns.length);
    if (fault) throw scanner.error(fault);
    // In ASCII, a space is a value.
    const cell: Cells = (name) =>
      cells[columns.indexOf(name)] === ' ' ? ' ' : cells[columns.indexOf(name)]?.trim() || undefined;
    const row = layout(cell);
    const time = cell(layout === framed ? 'starttime' : 'times') ?? '';
    clock ??= chooseClock({ time: { column: 0, label: 's' } }, time, scanner);
    timeNs = Math.round(clock(time, 0));
    if (!Number.isSafeInteger(timeNs)) throw scanner.error(`${quote(time)} is not a time`);
    if (row) yield { ...row, line, timeNs };
  }
}

/** Logic 1 quotes nothing, not even a quotation mark, and a sentence may hold the delimiter. */
function cellsOf(line: string, delimiter: string, count: number, endsInSentence: boolean): string[] {
  const plain = line.split(delimiter);
  const cells =
    plain.every((cell) => !/^\s*".*"\s*$/.test(cell)) && plain.length === count ? plain : splitRow(line, delimiter);
  return endsInSentence && cells.length > count
    ? [...cells.slice(0, count - 1), cells.slice(count - 1).join(delimiter)]
    : cells;
}
