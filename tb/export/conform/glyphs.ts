import type { TableName } from '../../../rtl/fonts/charmaps.ts';
import type { ChipName } from '../../../rtl/index.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { hexByte } from '../../input/hex.ts';
import type { Rom } from '../../reference/fonts.ts';
import { range } from '../../reference/scan.ts';
import type { Doubts } from './doubts/doubts.ts';
import type { Difference } from './judge/finding.ts';
import type { Row } from './judge/rows.ts';
import type { Target } from './target.ts';

const MOST_ROWS = 11;
/** Of the glyphs in which two of our tables differ: a table that has this share of the other's is the other. */
const MISTAKEN_SHARE = 0.9;

export const tablesOf = (chip: ChipName) => [...new Set(PROFILES[chip].fonts)];

export interface GlyphCount {
  read: number;
  /** To ours, or to those of `--font`. */
  equal: number;
  /** How many patterns differ from each other. A ROM with few hides faults of DDRAM. */
  distinct: number;
}

/** A port's own ROM, as its pins have shown it. */
export class Glyphs {
  /** Ours until the port's has been read. */
  rom: Rom;
  count?: GlyphCount;
  private readonly tables: readonly TableName[];
  /** By table, code and row. */
  private readonly rows = new Map<number, number>();
  private readonly seen = new Set<number>();
  private isSteady = true;

  /** A US2066 without `rom` may be strapped to one table. */
  private readonly choosesTables: boolean;

  constructor(
    target: Target,
    private readonly ours: Rom,
  ) {
    this.tables = tablesOf(target.chip);
    this.choosesTables = !('rom' in target.pinout.inputs) || target.has('rom');
    this.rom = ours;
  }

  /** Takes each dot of the ROM from the first time that it is shown, and holds the port to it from then on. */
  *learn(state: Doubts, rows: Row[]): Generator<Difference> {
    const duty = state.chip.timing().commons.length;
    for (const { index: row, segs } of rows.slice(0, duty)) {
      for (const column of range(segs[0].length)) {
        const { glyph, line, cell } = state.dotAt(row, column);
        if (!glyph) continue;
        const key = keyOf(glyph.table, glyph.code, glyph.y);
        const level = segs[0][segs[0].length - 1 - state.pinOf(column)];
        const known = this.rows.get(key) ?? 0;
        const hasChanged = this.seen.has(5 * key + glyph.bit) && `${(known >> glyph.bit) & 1}` !== level;
        if (hasChanged || !'01'.includes(level)) {
          this.isSteady = false;
          const place = `row ${glyph.y} of the glyph ${hexByte(glyph.code)}h, in line ${line}, cell ${cell},`;
          const [rule, what] = '01'.includes(level)
            ? (['dots', 'is not as it was before'] as const)
            : (['unknown', 'has an X'] as const);
          return yield { rule, doubt: undefined, message: `${place} ${what}` };
        }
        this.seen.add(5 * key + glyph.bit);
        this.rows.set(key, known | (Number(level) << glyph.bit));
      }
    }
  }

  /** Every table has shown its last code. */
  get isWhole(): boolean {
    return this.isSteady && this.tables.every((_, table) => this.rows.has(keyOf(table, 0xff, 0)));
  }

  /** Puts what was read to use. Returns what is wrong with it, whatever the patterns. */
  adopt(): string | undefined {
    const read: Rom = (table, code, y) => this.rows.get(keyOf(table, code, y)) ?? this.ours(table, code, y);
    const patternOf = (rom: Rom, table: number, code: number) =>
      range(MOST_ROWS)
        .map((y) => rom(table, code, y))
        .join();
    const tables = range(this.tables.length);
    const codes = range(256).filter((code) => this.rows.has(keyOf(0, code, 0)));
    const [theirs, ours] = [read, this.ours].map((rom) =>
      tables.map((table) => codes.map((code) => patternOf(rom, table, code))),
    );
    const equal = tables.flatMap((table) => theirs[table].filter((pattern, at) => pattern === ours[table][at])).length;
    this.count = { read: tables.length * codes.length, equal, distinct: new Set(theirs.flat()).size };
    if (equal < this.count.read) this.rom = read;
    if (this.count.distinct === 1) return 'every code shows the same glyph';

    for (const table of tables) {
      for (const other of tables) {
        const telling = range(codes.length).filter((at) => ours[table][at] !== ours[other][at]);
        const mistaken = telling.filter((at) => theirs[table][at] === ours[other][at]);
        if (this.choosesTables && mistaken.length > MISTAKEN_SHARE * telling.length)
          return `the glyphs of ${this.tables[other]} are shown when ${this.tables[table]} is selected`;
      }
    }
    return undefined;
  }
}

const keyOf = (table: number, code: number, y: number) => (256 * table + code) * MOST_ROWS + y;
