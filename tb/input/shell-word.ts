import { printable } from './input-error.ts';

/** A path as a shell needs it. */
export function shellWord(path: string): string {
  return /^[\w./+:=,-]+$/.test(path) ? path : `'${printable(path).replaceAll("'", "'\\''")}'`;
}
