import { type BigIntStats, fstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/** Of a path or a descriptor. Undefined if there is nothing there that we may look at. */
export function statusOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The same for every name of one file, through links of either kind, and also before the file is made. */
export function identityOf(file: string | number): string {
  const status = statusOf(file);
  if (status?.ino) return `${status.dev}:${status.ino}`;
  return typeof file === 'number' ? `descriptor ${file}` : realPathOf(file);
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? resolve(path) : join(realPathOf(dirname(path)), basename(path));
  }
}
