import { matchesGlob } from '../../../../sim/waves/probes.ts';
import type { ViewRow } from '../../../../sim/waves/view.ts';
import type { Recording } from '../../../stimulus/recording/recording.ts';
import { nameOf } from '../state/wave-list.ts';

const depthOf = (path: string) => path.split('.').length;

/** The row "COM0 selected" is also COM0, and "d[7:0]" is d. */
const namesOf = (row: ViewRow) => [nameOf(row), nameOf(row).replace(/( selected| lit|\[.*)$/, '')];

/** The rows for what the user typed, in either case. The first way of reading it that fits anything wins. */
export function findSignals(typed: string, { groups, paths }: Pick<Recording, 'groups' | 'paths'>): ViewRow[] {
  const text = typed.trim().toLowerCase();
  const fitting = (glob: string) => paths.filter((path) => matchesGlob(path.toLowerCase(), glob));
  const rowsOf = (found: string[]) => found.map((path) => ({ paths: [path], label: path }));

  const shown = groups
    .flatMap(({ rows }) => rows)
    .find((row) => namesOf(row).some((name) => name.toLowerCase() === text));
  // A name recurs in each block that its wire passes through, so only the outermost are meant.
  const named = paths.filter((path) => path.toLowerCase().endsWith(`.${text}`));
  const outermost = named.filter((path) => named.every((other) => depthOf(other) >= depthOf(path)));

  const readings = [shown ? [shown] : [], ...[fitting(text), outermost, fitting(`*${text}*`)].map(rowsOf)];
  return readings.find(({ length }) => length > 0) ?? [];
}
