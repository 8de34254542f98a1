import type { Frame } from '../board/glass/frame.ts';
import type { ReferenceModule } from './modules.ts';
import { range, type Scan, SEG_PINS } from './scan.ts';
import { TRAITS } from './traits.ts';
import { segPin } from './us2066-picture.ts';

/** What a module's glass makes of a scan. */
export function show(module: ReferenceModule, scan: Scan, commons: number[]): Pick<Frame, 'pixels' | 'text'> {
  const { width, height, cellWidth, cellHeight } = module;
  const { BDC, BDS, A4, A5, SHL, CMS } = module.upright;
  const [columns, rows] = [Math.ceil(width / cellWidth), Math.ceil(height / cellHeight)];
  // More rows than the COM pins reach are folded in two: the lower half goes on where the upper one ends.
  const { lines } = TRAITS[module.chip];
  const fold = (row: number) => Math.floor(row / lines);

  const pinOf = (dot: number) => {
    if (module.chip === 'us2066') return segPin(dot, { BDS, A4, A5 });
    return SHL || dot >= SEG_PINS ? dot : SEG_PINS - 1 - dot;
  };
  const comOf = (row: number) => (BDC === 0 || CMS ? 8 * lines - 1 - row : row);
  const pixels = range(height).map((y) => {
    const seg = scan.rows[commons.findIndex((com) => (com >>> comOf(y % (8 * lines))) & 1)] ?? '';
    return range(width)
      .map((x) => seg[pinOf(x + width * fold(y >> 3))] ?? '.')
      .join('');
  });

  const isWhole = (row: number, column: number) =>
    (column + 1) * cellWidth <= width && (row + 1) * cellHeight <= height;
  const hasLitDot = (row: number, column: number) =>
    pixels
      .slice(row * cellHeight, (row + 1) * cellHeight)
      .some((dots) => dots.slice(column * cellWidth, (column + 1) * cellWidth).includes('#'));
  const text = range(rows).map((row) => {
    const characters = [...(scan.text?.[row % lines] ?? '')].slice(columns * fold(row));
    return range(columns)
      .map((column) =>
        scan.text && isWhole(row, column) ? (characters[column] ?? ' ') : hasLitDot(row, column) ? '�' : ' ',
      )
      .join('');
  });
  return { pixels, text };
}
