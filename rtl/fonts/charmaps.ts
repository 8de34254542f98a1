/** Between the codes of the seven font tables and Unicode. */
import { TABLES } from './tables.ts';

export type TableName = keyof typeof TABLES;

/** In the order of ROM[1:0]. */
export const US2066_TABLES: readonly TableName[] = ['us2066-a', 'us2066-b', 'us2066-c'];

/** In the order of FT[1:0]. Their codes 00h to 0Fh belong to CGRAM, and are blank here. */
export const OLED0010_TABLES: readonly TableName[] = ['oled0010-ft0', 'oled0010-ft1', 'oled0010-ft2', 'oled0010-ft3'];

export const ALL_TABLES = [...US2066_TABLES, ...OLED0010_TABLES];

/** Stands at the codes whose glyph is no known character. */
export const UNIDENTIFIED = '\uFFFD';

const FIRST_ASCII = 0x20;
const LAST_ASCII = 0x7f;

/** Pairs of code points for one sign, which a reader cannot tell apart and a keyboard offers only one of. */
const TWINS = [
  '\u00B5\u03BC', // micro, mu
  '\u2126\u03A9', // ohm, Omega
  '\u212B\u00C5', // angstrom, A with a ring
  '\u2206\u0394', // increment, Delta
  '\u2211\u03A3', // sum, Sigma
  '\u0110\u00D0', // D with a stroke, Eth
  '\u21B5\u21B2', // the two return arrows
  '\u00A0\u0020', // no-break space, space
  '\uFF9E\u309B', // half- and full-width voicing marks, which NFKC would turn into combining ones
  '\uFF9F\u309C',
];

/** The Russian table leaves out the Cyrillic letters that a Latin one can stand in for. */
const CYRILLIC_LEFT_OUT = 'АВЕКМНОРСТХЬаеорсух';
const LATIN_STAND_INS = 'ABEKMHOPCTXbaeopcyx';

/** Other names of four glyphs, which scripts and font files may use: the characters that they are easily taken for. */
const ALIASES: [TableName, number, string][] = [
  ['us2066-c', 0x03, '∇'],
  ['us2066-c', 0x15, 'Δ'],
  ['oled0010-ft1', 0xde, '™'],
  ['oled0010-ft2', 0x88, 'Ø'],
];

export const aliasAt = (table: TableName, code: number): string | undefined =>
  ALIASES.find((alias) => alias[0] === table && alias[1] === code)?.[2];

const cells = new Map<TableName, readonly string[]>();

/** The table's 256 characters, by code. */
export function charactersOf(table: TableName): readonly string[] {
  const characters = cells.get(table) ?? [...TABLES[table].join('')];
  cells.set(table, characters);
  return characters;
}

export function characterAt(table: TableName, code: number): string {
  return charactersOf(table)[code] ?? UNIDENTIFIED;
}

/** The code that shows a character, however it is spelled. Of several, the ASCII position wins, then the lowest. */
export function codeFor(table: TableName, character: string): number | undefined {
  if (character === UNIDENTIFIED) return undefined;
  const characters = charactersOf(table);
  const ascii = characters.indexOf(character, FIRST_ASCII);
  if (ascii >= 0 && ascii <= LAST_ASCII) return ascii;

  const wanted = usualForm(character.normalize());
  const named = characters.findIndex((other, at) => usualForm(aliasAt(table, at) ?? other) === wanted);
  const code = named >= 0 ? named : characters.indexOf(wanted);
  if (code >= 0) return wanted === ' ' ? FIRST_ASCII : code;

  const standIn = LATIN_STAND_INS[[...CYRILLIC_LEFT_OUT].indexOf(wanted)];
  return table === 'oled0010-ft2' && standIn ? codeFor(table, standIn) : undefined;
}

const USUAL_TWIN = new Map(TWINS.map((pair) => [pair.charAt(0), pair.charAt(1)]));

/** One spelling for each sign: `µ` gives `μ`, and half-width `ｱ` gives `ア`. */
export function usualForm(character: string): string {
  const halfWidthKana = character >= '\uFF61' && character <= '\uFF9D';
  return USUAL_TWIN.get(character) ?? (halfWidthKana ? character.normalize('NFKC') : character);
}
