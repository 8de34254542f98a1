/** Works out a CSV's dialect from its first lines: sigrok's, Saleae's, or either after a trip through a spreadsheet. */
import Papa from 'papaparse';
import { counted } from '../../observe/monitors/wording.ts';
import { parseSampleRate } from './sample-rate.ts';
import type { TextScanner } from './text-scanner.ts';

export interface Vector {
  bits: number;
  radix: 10 | 16;
}

export interface CsvHeader {
  delimiter: string;
  /** A name for every column; empty for one that holds no logic channel. */
  names: string[];
  /** For each column that holds several bits as one number. */
  vectors: (Vector | undefined)[];
  time?: { column: number; label: string };
  sampleHz?: number;
}

const DELIMITERS = ['\t', ';', ',', '|'];
const MOST_HEADER_LINES = 200;
const LOOK_AHEAD = 4096;
/** Saleae Logic 1 can export all its channels as one number. */
const PACKED = / ?\[hex\]$/i;
/** Digilent's WaveForms does so in decimal under this title, and writes a bus like `h0F`. */
const DIGILENT_RAW = /^#Digilent .* Raw Data/i;
const TIME_LABEL = /^(time.*|t|t[ _[(].*|(milli|micro|nano|pico)?seconds|samples?( .*)?)$/i;
const VALUE = /^([-+−]?[.,]?\d.*|[xz]|h[\da-f]{2,8})$/i;
/** What sigrok writes above a column when it is not asked for names. */
const UNIT_LABEL = /^(logic|[mµu]?[VA]( [AD]C)?)$/;

/** Reads up to the first row of values, and leaves the scanner on it. */
export function readCsvHeader(scanner: TextScanner): CsvHeader {
  let above: string | undefined;
  let listed: string[] = [];
  let sampleHz: number | undefined;
  let isRaw = false;
  for (let count = 0; count < MOST_HEADER_LINES && scanner.nextLine(); ) {
    const line = scanner.current.normalize('NFC');
    if (isBlank(line)) continue;
    count++;
    const remark = line.replaceAll('"', '').trim();
    const rate = /^\W{0,9}(?:META )?sample ?rate ?[:=]\s*(\d[\d.,]{0,20}(?:e[+-]?\d{1,2})? ?\w*)/i.exec(remark)?.[1];
    const channels = /^[;#]\s*Channels \(\d+\/\d+\):(.*)/i.exec(remark)?.[1];
    isRaw ||= DIGILENT_RAW.test(remark);
    if (rate) sampleHz = parseSampleRate(rate.replace(/,+$/, ''), scanner.where);
    else if (channels) listed = channels.split(/[,;\t]/).flatMap((name) => name.trim() || []);
    else if (isComment(line)) continue;
    else if (isRowOfValues(line, listed)) {
      const columns = nameColumns(above, line, listed, countsUp(scanner));
      return { ...withVectors(columns, line, isRaw), sampleHz };
    } else if (above === undefined || namesTime(line) || !namesTime(above)) above = line;
  }
  throw scanner.error(
    'found no rows of times and levels; replay reads VCD, sigrok .sr, and CSV of raw levels or of decoded I²C or SPI',
  );
}

export function splitRow(line: string, delimiter: string): string[] {
  return line.includes('"') ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? []) : line.split(delimiter);
}

/** A spreadsheet writes an empty row as its delimiters alone, and a table that is copied from a forum may bring its fence. */
export function isBlank(line: string): boolean {
  return /^([\s,;|"\cZ]*$|```)/.test(line);
}

/** Not a row whose first cell is empty, or is a spreadsheet's `#VALUE!`. */
export function isComment(line: string): boolean {
  return /^\s*"?(;\s*[^\s\d;][^;]|#\s)/.test(line);
}

/** Commas come late in the list: beside a tab or a semicolon, they are decimal commas. */
export function delimiterOf(line: string): string {
  const unquoted = line.replace(/"[^"]*"/g, '').trim();
  return DELIMITERS.find((delimiter) => unquoted.includes(delimiter)) ?? ',';
}

function cellsOf(line: string, delimiter = delimiterOf(line)): string[] {
  return splitRow(line, delimiter).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}

/** Channels may be named 0, 1, 2: a row that repeats the names in sigrok's comment is the heading. */
function isRowOfValues(line: string, listed: string[]): boolean {
  const cells = cellsOf(line).filter((cell) => cell !== '');
  const values = cells.filter((cell) => VALUE.test(cell));
  const repeatsNames = cells.join() === listed.join() && cells.some((cell) => !/^[01]$/.test(cell));
  return values.length > Math.max(1, cells.length / 2) && !repeatsNames && !namesTime(line);
}

function namesTime(line: string): boolean {
  const cells = cellsOf(line).filter((cell) => cell !== '');
  return cells.length > 1 && cells.some((cell) => TIME_LABEL.test(cell));
}

/** Whether the first column passes 1 in the next rows. With no labels, that tells sigrok's times from its trigger column. */
function countsUp({ text, start }: TextScanner): boolean {
  return /^\W?(\d\d|[2-9])/m.test(text.slice(start, start + LOOK_AHEAD));
}

function withVectors({ names, delimiter, time }: Columns, firstRow: string, isRaw: boolean): CsvHeader {
  const cells = cellsOf(firstRow, delimiter);
  const vectors = names.map((name, column): Vector | undefined => {
    if (PACKED.test(name)) return { bits: 16, radix: 16 };
    if (/^h[\da-f]{1,8}$/i.test(cells[column])) return { bits: 4 * (cells[column].length - 1), radix: 16 };
    return isRaw && names.length === 2 ? { bits: 32, radix: 10 } : undefined;
  });
  return { delimiter, time, names: names.map((name) => name.replace(PACKED, '')), vectors };
}

type Columns = Pick<CsvHeader, 'delimiter' | 'names' | 'time'>;

function nameColumns(heading: string | undefined, firstRow: string, listed: string[], hasTimes: boolean): Columns {
  const delimiter = delimiterOf(firstRow);
  const width = cellsOf(firstRow, delimiter).findLastIndex((cell) => cell !== '') + 1;
  const unlabelled = width > listed.length && hasTimes ? ['Time'] : [];
  const labels = heading === undefined ? unlabelled : cellsOf(heading, delimiter);
  const timeColumn = labels.findIndex((label) => TIME_LABEL.test(label));
  const unused = [...listed];
  const length = heading === undefined ? width : labels.findLastIndex(Boolean) + 1;
  const names = Array.from({ length }, (_, column) => {
    if (column === timeColumn) return '';
    const label = labels.at(column);
    const fromComment = unused.shift();
    if (label !== undefined && !UNIT_LABEL.test(label)) return label;
    return fromComment ?? (label === undefined || label === 'logic' ? `column ${column + 1}` : label);
  });
  return { delimiter, names, time: timeColumn < 0 ? undefined : { column: timeColumn, label: labels[timeColumn] } };
}

/** What is wrong with the length of a row, if anything. Blank cells may follow the last column. */
export function wrongLength(cells: string[], columns: number): string | undefined {
  if (cells.length >= columns && isBlank(cells.slice(columns).join())) return undefined;
  return `this row has ${counted(cells.length, 'cell')} where ${columns} are expected`;
}
