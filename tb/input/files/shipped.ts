import { fileURLToPath } from 'node:url';

/** A file that the build puts in `dist/`. This code runs from `tb/input/files/` or, once built, from `dist/command/`. */
export function shippedFile(name: string): string {
  const folder = import.meta.url.endsWith('.ts') ? '../../../dist/' : '../';
  return fileURLToPath(new URL(folder + name, import.meta.url));
}
