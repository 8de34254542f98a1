/** The declarations of a Value Change Dump (IEEE 1364 §18), as simulators and logic analysers really write them. */
import { quote } from '../../input/input-error.ts';
import { formatSize, LIMITS, limitError, lineLimitError } from '../../input/limits.ts';
import { type Channel, nameAndRange } from './capture.ts';
import type { TextScanner } from './text-scanner.ts';

export interface VcdHeader {
  channels: Channel[];
  /** The number of each signal, by `idKey`. */
  signals: Map<number | string, number>;
  /** Nanoseconds in one step of a timestamp. */
  tickNs?: number;
  remarks: string;
  /** Its length, so that the values can be read again without it. */
  words: number;
}

const UNIT_NS: Record<string, number> = { s: 1e9, ms: 1e6, us: 1e3, µs: 1e3, ns: 1, ps: 1e-3, fs: 1e-6, as: 1e-9 };
const NOT_LOGIC = /real|string/i;
const MOST_REMARKS = 4096;
const MOST_SCOPE_NAME = 256;

export function readVcdHeader(scanner: TextScanner): VcdHeader {
  const header: VcdHeader = { channels: [], signals: new Map(), remarks: '', words: 0 };
  let scope: string[] = [];
  let declared = 0;
  while (scanner.nextWord()) {
    header.words++;
    const keyword = scanner.current.toLowerCase();
    if (/^#\d/.test(keyword)) throw scanner.error('values begin before $enddefinitions');
    // sigrok's META line, and the like.
    if (!keyword.startsWith('$') || keyword === '$end') continue;
    const words = readSection(scanner);
    header.words += (words?.length ?? Number.POSITIVE_INFINITY) + 1;
    if (keyword === '$enddefinitions') return header;
    if (!words) break;
    if (keyword === '$var') declare(header, scope, words, scanner);
    else if (keyword === '$scope') scope = [...scope, words.slice(1).join(' ').slice(0, MOST_SCOPE_NAME)];
    else if (keyword === '$upscope') scope = scope.slice(0, -1);
    else if (keyword === '$timescale') header.tickNs = parseTimescale(words.join(''), scanner);
    else if (/^\$(comment|version)/.test(keyword)) {
      header.remarks = `${header.remarks}${words.join(' ')}\n`.slice(0, MOST_REMARKS);
    }
    declared += words.reduce((length, word) => length + word.length, keyword.length);
    if (declared > LIMITS.headerBytes) throw limitError('the header', formatSize(LIMITS.headerBytes), scanner.where);
    if (Math.max(header.channels.length, header.signals.size) > LIMITS.variables) {
      throw limitError('the number of variables', LIMITS.variables.toLocaleString('en'), scanner.where);
    }
    if (scope.length > LIMITS.nesting) throw limitError('the depth of scopes', `${LIMITS.nesting}`, scanner.where);
  }
  throw scanner.error('the file ends before $enddefinitions: it is cut short, or not a VCD');
}

/** The words up to `$end`, or undefined if the file ends first. */
export function readSection(scanner: TextScanner): string[] | undefined {
  const words: string[] = [];
  let length = 0;
  while (scanner.nextWord()) {
    const word = scanner.current;
    if (word.toLowerCase() === '$end') return words;
    length += word.length;
    if (length > LIMITS.lineLength) throw lineLimitError(scanner.where);
    words.push(word);
  }
  return undefined;
}

/** An identifier code as a key. Short ones become small integers, which are looked up without making a string. */
export function idKey(text: string, start = 0, end = text.length): number | string {
  let key = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code > 127 || at - start === 4) return text.slice(start, end);
    key = (key << 7) | code;
  }
  return key;
}

function declare({ channels, signals }: VcdHeader, scope: string[], words: string[], scanner: TextScanner): void {
  const [type, size, id, ...reference] = words;
  if (reference.length === 0) throw scanner.error('$var needs a type, a width, an identifier and a name');
  const signal = signals.get(idKey(id)) ?? signals.size;
  signals.set(idKey(id), signal);
  if (NOT_LOGIC.test(type)) return;
  if (!/^\d{1,9}$/.test(size)) throw scanner.error(`${quote(size)} is not the width of a $var`);
  const { name, range } = nameAndRange(reference.join(' ').normalize('NFC'), Number(size));
  channels.push({ name, range, scope, signal });
}

function parseTimescale(text: string, scanner: TextScanner): number {
  const [, count, unit] = /^(\d{1,12}(?:\.\d{1,12})?)([mµunpfa]?s)$/.exec(text.toLowerCase()) ?? [];
  if (!Number(count)) throw scanner.error(`${quote(text)} is not a timescale; write it like 1 ns`);
  return Number(count) * UNIT_NS[unit];
}
