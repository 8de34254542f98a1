/** Tells a CSV of logic levels from the two other kinds that instruments export under the same heading. */
import { InputError, quote } from '../../input/input-error.ts';
import { LEVEL_CHARACTERS } from './capture.ts';
import { parseNumber } from './csv-clock.ts';
import { type CsvHeader, isBlank, isComment, splitRow } from './csv-header.ts';
import type { TextScanner } from './text-scanner.ts';

const SURVEY_ROWS = 100;
/** No bus has fewer. */
const FEWEST_CHANNELS = 2;

export const CURE_FOR_VOLTS =
  "export an oscilloscope's digital channels, or turn the volts into 0 and 1 first, as PulseView's conversion to logic does";

export const isLevel = (value: string) =>
  /^[01]([.,]0+)?$/.test(value) || (value.length === 1 && LEVEL_CHARACTERS.includes(value));

export const isVoltage = (value: string) =>
  /[.,e]/i.test(value) && !Number.isNaN(parseNumber(value.replace(/ ?m?V$/, '')));

/** Takes a scanner on the first row. Volts or words may stand beside the levels, but not in place of them. */
export function refuseUnlessLevels(scanner: TextScanner, { delimiter, time, vectors }: CsvHeader): void {
  if (vectors.some(Boolean)) return;
  const columns: string[][] = [];
  for (let count = 0, hasMore = true; hasMore && count < SURVEY_ROWS; count++, hasMore = scanner.nextLine()) {
    if (isBlank(scanner.current) || isComment(scanner.current)) continue;
    for (const [column, cell] of splitRow(scanner.current, delimiter).entries()) {
      if (column === time?.column || cell.trim() === '') continue;
      columns[column] ??= [];
      columns[column].push(cell.trim());
    }
  }
  const holding = (isKind: (value: string) => boolean) =>
    columns.filter((cells) => 2 * cells.filter(isKind).length > cells.length).map((cells) => cells.find(isKind) ?? '');
  const channels = holding(isLevel).length;
  if (channels >= FEWEST_CHANNELS) return;
  const where = { file: scanner.where.file };
  const volts = holding((value) => isVoltage(value) && !isLevel(value)).at(-1);
  if (volts)
    throw new InputError(
      `this holds analog volts, such as ${quote(volts)}, and not logic levels; ${CURE_FOR_VOLTS}`,
      where,
    );
  const [word] = holding((value) => !isLevel(value) && Number.isNaN(parseNumber(value)));
  if (word && channels === 0) {
    const fault = `this is a protocol decoder's table, with cells such as ${quote(word)}, in a layout that is not read`;
    throw new InputError(`${fault}; export the raw levels of the channels, as VCD or CSV`, where);
  }
}
