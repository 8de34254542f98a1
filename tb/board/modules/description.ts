/** What a module file holds. It is a stored format: a later version may add fields, but keeps these. */

import { choose } from '../../input/choose.ts';
import { InputError, quote, shown } from '../../input/input-error.ts';
import { isText } from '../../input/kinds.ts';

const FORMAT_VERSION = 1;

/** A module, by how it differs from another. */
export interface ModuleDescription {
  formatVersion?: number;
  name?: string;
  /** The module that gives every field that is left out, and the connector. */
  like: string;
  columns?: number;
  rows?: number;
  /** The dots across and down one cell. */
  cell?: readonly number[];
  /** The dots across and down graphic glass, in place of the three above. */
  dots?: readonly number[];
  /** The first is the default. */
  buses?: readonly string[];
  /** The levels on the chip's configuration pins. */
  straps?: Readonly<Record<string, number>>;
  /** The settings that the glass is wired for. */
  upright?: Readonly<Record<string, number | string>>;
}

/** A name, a part number, the path of a module file, or what such a file holds. */
export type ModuleChoice = string | ModuleDescription;

/** A fault in one field, whose line a reader of files can find. */
export class FieldError extends InputError {
  constructor(
    readonly field: string,
    readonly fault: string,
  ) {
    super(`${quote(field)}: ${fault}`);
  }
}

export function inField<Result>(field: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError && !(error instanceof FieldError) ? new FieldError(field, error.reason) : error;
  }
}

/** A name goes into messages, scripts, VCDs and Verilog, so it has nothing that any of them would read as syntax. */
export const NOT_IN_NAMES = /[^\p{L}\p{N} _.+×()-]/gu;
export const LONGEST_NAME = 64;

const isCount = (value: unknown) => Number.isInteger(value) && (value as number) > 0;
const isPair = (value: unknown) => Array.isArray(value) && value.length === 2 && value.every(isCount);
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isName = (value: unknown) =>
  isText(value) && value.trim() !== '' && value.length <= LONGEST_NAME && !value.match(NOT_IN_NAMES);

const FIELDS: Record<keyof ModuleDescription, [fits: (value: unknown) => boolean, wanted: string]> = {
  formatVersion: [isCount, `the number ${FORMAT_VERSION}`],
  name: [isName, `up to ${LONGEST_NAME} letters, digits, spaces and _.+-()`],
  like: [isText, 'the name of a module, such as "nhd-0420cw"'],
  columns: [isCount, 'a whole number from 1'],
  rows: [isCount, 'a whole number from 1'],
  cell: [isPair, 'its dots across and down, such as [5, 8]'],
  dots: [isPair, 'the dots across and down, such as [76, 16]'],
  buses: [(value) => Array.isArray(value) && value.length > 0 && value.every(isText), 'a list, such as ["spi"]'],
  straps: [isObject, 'pins and their levels, such as { "opr": 0 }'],
  upright: [isObject, 'settings and their values, such as { "BDC": 0 }'],
};

/** Checks each field by itself. Whether a chip can drive the whole is for `build` to say. */
export function checkFields(value: unknown): asserts value is ModuleDescription {
  if (!isObject(value)) {
    throw new InputError(`a module is a name, or an object such as { "like": "nhd-0420cw" }, not ${shown(value)}`);
  }
  const { formatVersion, like } = value as ModuleDescription;
  if (isCount(formatVersion) && formatVersion !== FORMAT_VERSION) {
    throw new FieldError('formatVersion', `this release reads version ${FORMAT_VERSION}, not ${formatVersion}`);
  }
  const names = Object.keys(FIELDS) as (keyof ModuleDescription)[];
  for (const [field, given] of Object.entries(value)) {
    inField(field, () => {
      const known = choose('field', field, names);
      if (known !== field) throw new InputError(`unknown field; did you mean ${known}?`);
      const [fits, wanted] = FIELDS[known];
      if (given !== undefined && !fits(given)) throw new InputError(`give ${wanted}, not ${shown(given)}`);
    });
  }
  if (like === undefined) throw new FieldError('like', `it is missing; give ${FIELDS.like[1]}`);
}
