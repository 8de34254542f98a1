import { isFading } from '../../../reference/fade.ts';
import type { Rom } from '../../../reference/fonts.ts';
import { range } from '../../../reference/scan.ts';
import type { Dot, Doubts } from '../doubts/doubts.ts';
import { isLow } from '../trace.ts';
import type { Difference } from './finding.ts';
import type { Row } from './rows.ts';

/** What SEG must show in each row time, in the bits of a trace, in both halves of the blink. */
export class Picture {
  readonly plain: string[];
  readonly blinked: string[];

  constructor(
    readonly state: Doubts,
    readonly rom: Rom,
    readonly width: number,
  ) {
    const chip = Object.assign(state.chip, { rom });
    const rows = chip.timing().commons.length;
    [this.plain, this.blinked] = [false, true].map((blink) => {
      const scan = chip.scan({ blink, fade: 0 });
      const bitsOf = (dots = '') => Array.from({ length: width }, (_, at) => Number(dots[width - 1 - at] === '#'));
      return range(rows).map((row) => bitsOf(scan.rows[row]).join(''));
    });
  }

  /** The level of a column's pin, among the bits of a row. */
  at(bits: string, column: number): string {
    return bits[this.width - 1 - this.state.pinOf(column)];
  }

  placeOf(row: number, column: number, { line, cell }: Dot): string {
    return `line ${line}, cell ${cell} (row ${row}, column ${column}, seg[${this.state.pinOf(column)}])`;
  }

  /** Each dot has its level of one half of the blink. A fade may put out a whole row. */
  *judge(rows: Row[]): Generator<Difference> {
    const { state, plain, blinked } = this;
    const mayBeDark = isFading(state.chip.registers);
    const judged = new Set<string>();
    const doubts = new Set<string | undefined>();
    for (const { index: row, segs } of rows) {
      for (const seg of segs) {
        if (seg === plain[row] || seg === blinked[row] || (mayBeDark && isLow(seg)) || judged.has(row + seg)) continue;
        judged.add(row + seg);
        for (const column of range(this.width)) {
          const level = this.at(seg, column);
          if (level === this.at(plain[row], column) || level === this.at(blinked[row], column)) continue;
          const dot = state.dotAt(row, column);
          const doubt = state.scan ?? state.picture ?? dot.doubt;
          if (doubts.has(doubt)) continue;
          doubts.add(doubt);
          const what = { 0: 'is dark, but should be lit', 1: 'is lit, but should be dark' }[level] ?? 'is X';
          const message = `a dot in ${this.placeOf(row, column, dot)} ${what}`;
          const pictures = { ...this.sideBySide(rows, row, seg), row, column };
          yield { rule: what === 'is X' ? 'unknown' : 'dots', doubt, message, pictures };
        }
      }
    }
  }

  private sideBySide(rows: Row[], wrongRow: number, wrongSeg: string): { wanted: string[]; shown: string[] } {
    const draw = (bits: string) =>
      range(this.width)
        .map((column) => ({ 0: '.', 1: '#' })[this.at(bits, column)] ?? 'x')
        .join('');
    const segOf = (row: number) => (row === wrongRow ? wrongSeg : rows.find(({ index }) => index === row)?.segs[0]);
    return {
      wanted: this.plain.map(draw),
      shown: this.plain.map((dark, row) => draw(segOf(row) ?? dark.replaceAll('1', '0'))),
    };
  }
}
