import { InputError } from '../../input/input-error.ts';

/** Gives an input error that has no place of its own the place of a statement. */
export function placed(error: unknown, file: string | undefined, line: number | undefined): unknown {
  return error instanceof InputError && !error.where.file ? new InputError(error.reason, { file, line }) : error;
}

export function atLine<Result>(file: string | undefined, line: number | undefined, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw placed(error, file, line);
  }
}
