/** The values that several calls take. */
import { checkFields } from '../../board/modules/description.ts';
import { has, isFunction, isList, isNumber, isText, type Kind, kind, or, recordOf } from '../../input/kinds.ts';

export const isWhole = (value: unknown) => isNumber(value) || typeof value === 'bigint';
/** As an environment variable gives it. */
export const isNumeral = (value: unknown) => isText(value) && /^\d[\d.e]*$/.test(value) && isNumber(Number(value));
export const amount = (unit: string) => kind(`a number of ${unit}`, (value) => isNumber(value) || isNumeral(value));
export const textOrNumber = (wanted: string) => kind(wanted, (value) => isText(value) || isNumber(value));

export const [hertz, nanoseconds] = [amount('hertz'), amount('nanoseconds')];
export const time = textOrNumber("nanoseconds, or a time such as '1.5ms'");
export const texts = kind('a list of strings', (value) => Array.isArray(value) && value.every(isText));
export const font = kind('a font from parseFont(text)', has('glyphs'));
export const bytes = kind('a byte or a list of bytes', (value) => isNumber(value) || isList(value));
export const bench = kind('a bench from createBench()', has('board', 'command'));
export const module: Kind = (value) => isText(value) || checkFields(value);
export const hdlModule = kind('a module that defineModule made', has('ports'));
export const design = kind('a module or a design', (value) => has('ports')(value) || has('top')(value));
export const waveTarget = kind('a file name or a function', (value) => isText(value) || isFunction(value));
export const inputLevels = recordOf(() => kind('a whole number', isWhole));
const isLevel = (value: unknown) =>
  isWhole(value) || typeof value === 'boolean' || value === undefined || value === null;
export const pinLevels = recordOf((pin) => {
  const level = kind(pin === 'd' ? "a byte or 'z'" : '0 or 1', isLevel);
  return /^(d|scl|sda)$/i.test(pin) ? or(level, 'z') : level;
});
