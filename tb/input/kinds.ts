/** The kinds of value that a call of the library takes. Test runners do not check types, so these do. */
import { hintFor } from './choose.ts';
import { InputError, quote, shown } from './input-error.ts';

/** Throws unless the value is of the kind. `place` names it in the message. */
export type Kind = (value: unknown, place: string) => void;

export const kind =
  (wanted: string, fits: (value: unknown) => boolean): Kind =>
  (value, place) => {
    if (!fits(value)) throw new InputError(`${place} must be ${wanted}, not ${shown(value)}`);
  };

export const isText = (value: unknown) => typeof value === 'string';
export const isFunction = (value: unknown) => typeof value === 'function';
export const isNumber = (value: unknown): value is number => typeof value === 'number' && !Number.isNaN(value);
export const isList = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value;
/** A promise is one that somebody forgot to await. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !isList(value) && !('then' in value);
/** By its members, since a test runner may have loaded its class twice. */
export const has =
  (...members: string[]) =>
  (value: unknown) =>
    isRecord(value) && members.every((member) => member in value);

export const text = kind('a string', isText);
export const number = kind('a number', isNumber);
export const callback = kind('a function', isFunction);
/** A masked bit or an environment variable will do, as long as JavaScript reads it as it is meant. */
export const flag = kind(
  'true or false',
  (value) => isNumber(value) || [true, false, '', '1', 'true'].includes(value as string),
);
export const list = kind('a list', isList);

export const oneOf = (...words: string[]) =>
  kind(`one of ${words.join(', ')}`, (value) => words.includes(value as string));

/** Also takes these values, which mean that it is left out. */
export const or =
  (given: Kind, ...absent: unknown[]): Kind =>
  (value, place) => {
    if (!absent.includes(value)) given(value, place);
  };
export const optional = (given: Kind) => or(given, undefined);
export const nullable = (given: Kind) => or(given, undefined, null);
/** For what may be switched off as in `log: isVerbose && console.log`. */
export const unlessOff = (given: Kind) => or(given, undefined, null, false, 0, '');

/** An iterator can be read only once, so its items are left to the call. */
export const listOf =
  (item: Kind): Kind =>
  (value, place) => {
    list(value, place);
    if ('next' in (value as object)) return;
    for (const [at, each] of [...(value as Iterable<unknown>)].entries()) item(each, `${place}[${at}]`);
  };

/** An object whose keys are for the call to judge. */
export const recordOf =
  (item: (key: string) => Kind): Kind =>
  (value, place) => {
    kind('an object', isRecord)(value, place);
    for (const [key, each] of Object.entries(value as object)) item(key)(each, `${place}.${key}`);
  };

interface Leeway {
  /** Keys that are let through, but never suggested. */
  unlisted?: readonly string[];
  /** What to say of a wrong key that looks like none of the right ones. */
  hints?: Record<string, string>;
}

export function fields(kinds: Record<string, Kind>, { unlisted = [], hints = {} }: Leeway = {}): Kind {
  const names = Object.keys(kinds);
  const anObject = kind(`an object such as { ${names[0]}: … }`, isRecord);
  return (value, place) => {
    anObject(value, place);
    const given = value as Record<string, unknown>;
    for (const key of Object.keys(given)) {
      if (names.includes(key) || unlisted.includes(key) || given[key] === undefined) continue;
      const hint = Object.hasOwn(hints, key)
        ? hints[key]
        : hintFor(names.find((name) => key.length > 1 && name.startsWith(key)) ?? key, names);
      throw new InputError(`unknown key ${quote(key)} in ${place}; ${hint}`);
    }
    for (const name of names) kinds[name](given[name], `${place}.${name}`);
  };
}
