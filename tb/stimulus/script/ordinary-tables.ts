import type { TableName } from '../../../rtl/fonts/charmaps.ts';
import { type Bench, createBench } from '../../bench/bench.ts';
import { codeIn } from '../../board/glass/characters.ts';
import type { Input } from '../input.ts';
import type { Pieces } from './script.ts';

/**
 * The font table that each `text` of a script meets in the ordinary run. A corner may leave another table selected,
 * which changes no byte of a real driver. So the ordinary run is made beside it, as far as a character needs that.
 */
export class OrdinaryTables {
  private readonly tables: TableName[] = [];
  private ordinary?: { bench: Bench; steps: Iterator<unknown> };

  /** `input` plays the script from power-on. */
  constructor(private readonly input: () => Pick<Input, 'options' | 'start'>) {}

  /** `place` counts the `text` statements that have run on this bench. */
  tableFor(bench: Bench, place: number, pieces: Pieces): TableName {
    const { board } = bench;
    const selected = board.chip.fontTable();
    if (bench === this.ordinary?.bench) this.tables.push(selected);
    if (board.corners.length === 0 && !board.isWarm) return selected;
    const varies = (piece: Pieces[number]) =>
      typeof piece === 'string' &&
      board.profile.fonts.some((table) => codeIn(table, piece) !== codeIn(selected, piece));
    return (pieces.some(varies) && this.tableAt(place)) || selected;
  }

  /** Undefined if the ordinary run stops before that place. */
  private tableAt(place: number): TableName | undefined {
    if (!this.ordinary) {
      const { options, start } = this.input();
      const bench = createBench({ ...options, corners: [], isBare: true });
      this.ordinary = { bench, steps: start(bench).steps()[Symbol.iterator]() };
    }
    while (this.tables.length <= place && !this.ordinary.steps.next().done);
    return this.tables[place];
  }
}
