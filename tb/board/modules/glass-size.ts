/** The size of the glass that a description asks for, if the chip can drive it. */
import type { ChipName } from '../../../rtl/index.ts';
import type { GlassLayout, GlassSize } from '../glass/layout.ts';
import { BARE_CHIPS } from './bare-chips.ts';
import { FieldError, type ModuleDescription } from './description.ts';

const CELL_FIELDS = ['columns', 'rows', 'cell'] as const;

export function glassSizeOf(chip: ChipName, description: ModuleDescription, like?: GlassLayout): GlassSize {
  const inCells = CELL_FIELDS.find((field) => description[field] !== undefined);
  if (description.dots && inCells) throw new FieldError('dots', `it stands in place of "${inCells}", so give only one`);
  if (description.dots) return graphicGlass(chip, description.dots);
  if (like && !inCells) return like;
  const { columns = like?.columns, rows = like?.rows, cell = like && [like.cellWidth, like.cellHeight] } = description;
  if (columns && rows) return characterGlass(chip, columns, rows, cell ?? BARE_CHIPS[chip].cells[0].dots);
  throw new FieldError('like', `${description.like} is a chip with no glass, so give "columns" and "rows" too`);
}

function characterGlass(chip: ChipName, columns: number, rows: number, cell: readonly number[]): GlassSize {
  const { label, cells } = BARE_CHIPS[chip];
  const [cellWidth, cellHeight] = cell;
  const font = cells.find(({ dots }) => dots.join() === cell.join());
  if (!font) {
    const drawn = cells.map(({ dots }) => dots.join('×')).join(' or ');
    throw new FieldError('cell', `the ${label} draws cells of ${drawn} dots, not ${cell.join('×')}`);
  }
  const most = font.columns[rows - 1] ?? 0;
  if (columns <= most)
    return { width: columns * cellWidth, height: rows * cellHeight, cellWidth, cellHeight, gaps: true };

  const [usual] = cells;
  const ofCell = font === usual ? '' : ` of ${cell.join('×')} dots`;
  const cure = columns <= usual.columns[rows - 1] ? `; give "cell": [${usual.dots.join(', ')}]` : '';
  if (most === 0) {
    const limit = font.columns.length === 1 ? '1 row' : `${font.columns.length} rows`;
    throw new FieldError('rows', `the ${label} drives at most ${limit}${ofCell}, not ${rows}${cure}`);
  }
  const inRows = most < font.columns[0] ? ` in ${rows} rows` : '';
  throw new FieldError(
    'columns',
    `the ${label} drives at most ${most} columns${ofCell}${inRows}, not ${columns}${cure}`,
  );
}

function graphicGlass(chip: ChipName, [width, height]: readonly number[]): GlassSize {
  const { label, cells, graphics } = BARE_CHIPS[chip];
  const [cellWidth, cellHeight] = cells[0].dots;
  if (!graphics) throw new FieldError('dots', `the ${label} has no graphic mode, so give its glass in cells`);
  if (width < cellWidth || height < cellHeight) {
    throw new FieldError('dots', `the glass must hold one character, of ${cellWidth}×${cellHeight} dots`);
  }
  if (width <= graphics[0] && height <= graphics[1]) return { width, height, cellWidth, cellHeight, gaps: false };

  const reach = `graphic mode reaches ${graphics.join('×')} dots, not ${width}×${height}`;
  const half = height === 2 * graphics[1] ? [width, graphics[1]] : [width / 2, height];
  const isTwoChips = half[0] <= graphics[0] && half[1] === graphics[1] && Number.isInteger(half[0]);
  const cure = `Such glass has two chips with a select each: run each half as ${chip}-${half.join('x')}, with --map cs=`;
  throw new FieldError('dots', isTwoChips ? `${reach}. ${cure}` : reach);
}
