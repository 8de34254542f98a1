import type { Frame } from '../board/glass/frame.ts';
import type { ReferenceModule } from './modules.ts';
import { range, type Scan, SEG_PINS } from './scan.ts';
import { TRAITS } from './traits.ts';
import { segPin } from './us2066-picture.ts';

/** What a module's glass makes of a scan. */
export function show(module: ReferenceModule, scan: Scan, commons: number[]): Pick<Frame, 'pixels' | 'text'> {
  const { columns, rows, cellWidth, cellHeight } = module;
  // Four rows on a chip with sixteen COM pins are a cascade folded in two: the slave drives the lower half.
  const { lines } = TRAITS[module.chip];
  const fold = (row: number) => Math.floor(row / lines);

  const pins = range(columns * cellWidth).map((x) =>
    'A4' in module ? segPin(x, { BDS: 0, A4: module.A4, A5: 0 }) : x,
  );
  const pixels = range(rows * cellHeight).map((y) => {
    const seg = scan.rows[commons.findIndex((com) => (com >>> (y % (8 * lines))) & 1)] ?? '';
    return pins.map((pin) => seg[pin + SEG_PINS * fold(y >> 3)] ?? '.').join('');
  });

  const hasLitDot = (row: number, column: number) =>
    pixels
      .slice(row * cellHeight, (row + 1) * cellHeight)
      .some((dots) => dots.slice(column * cellWidth, (column + 1) * cellWidth).includes('#'));
  const text = range(rows).map((row) => {
    const characters = [...(scan.text?.[row % lines] ?? '')].slice(columns * fold(row));
    return range(columns)
      .map((column) => (scan.text ? (characters[column] ?? ' ') : hasLitDot(row, column) ? '�' : ' '))
      .join('');
  });
  return { pixels, text };
}
