/** Builds sketches with Debian's Arduino core, for tests. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll } from 'vitest';

export const EXAMPLES = join(import.meta.dirname, '../../examples/firmware');

const folder = mkdtempSync(join(tmpdir(), 'oled-rtl-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function sketchOf(source: string): string {
  const path = join(folder, 'sketch.ino');
  writeFileSync(path, source);
  return path;
}

/** Returns the path of the `.elf`, the `.hex` and the `.eep`, less their endings. */
export function build(sketch: string, mcu = 'atmega328p'): string {
  execFileSync(join(EXAMPLES, 'build.sh'), [folder, sketch], { env: { ...process.env, MCU: mcu }, stdio: 'pipe' });
  return join(folder, basename(sketch, '.ino'));
}
