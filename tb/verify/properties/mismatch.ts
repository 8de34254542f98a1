import type { Frame } from '../../board/glass/frame.ts';

interface Difference {
  message: string;
  /** The script statement that fails in the same way, or a comment where the language has none. */
  statement: string;
}

/** Frame times are whole nanoseconds. */
const RATE_TOLERANCE = 1e-5;

export const expectRow = (row: number, text: string): string =>
  `expect row ${row + 1} ${JSON.stringify(text.trimEnd())}`;

/** The first way in which a frame is not the one wanted. */
export function differenceOf(seen: Frame, wanted: Frame, compareRate = true): Difference | undefined {
  const y = wanted.pixels.findIndex((dots, y) => dots !== seen.pixels[y]);
  if (y >= 0) {
    const message = `Row ${y} of the dots is\n${seen.pixels[y]}, but should be\n${wanted.pixels[y]}`;
    return { message, statement: `expect dots 0 ${y} "${wanted.pixels[y]}"` };
  }
  const row = wanted.text.findIndex((text, row) => text !== seen.text[row]);
  if (row >= 0) {
    const message = `Row ${row + 1} reads "${seen.text[row]}", but should read "${wanted.text[row]}"`;
    return { message, statement: expectRow(row, wanted.text[row]) };
  }
  for (const figure of compareRate ? (['brightness', 'frameHz'] as const) : (['brightness'] as const)) {
    if (Math.abs(seen[figure] - wanted[figure]) <= RATE_TOLERANCE * wanted[figure]) continue;
    const message = `${figure} is ${seen[figure]}, but should be ${wanted[figure]}`;
    return { message, statement: `# ${message}` };
  }
  return undefined;
}
