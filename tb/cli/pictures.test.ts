import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { COLORS, litDot } from '../observe/pictures/color.ts';
import { run } from './run.ts';

const folder = mkdtempSync(join(tmpdir(), 'oled-rtl-'));
const [script, font, png, gif] = ['a.oled', 'a.font', 'a.png', 'a.gif'].map((name) => join(folder, name));
writeFileSync(script, 'module so1602a\ncmd 0C\ntext "A"\nwait 40ms\ntext "B"');
writeFileSync(font, `oled-rtl font 1\nA\n${'#####\n'.repeat(8)}`);

afterEach(() => vi.restoreAllMocks());
afterAll(() => rmSync(folder, { recursive: true }));

async function resultWith(flags) {
  const printed = vi.spyOn(console, 'log').mockImplementation(() => {});
  await run(script, { ...flags, json: true });
  return JSON.parse(printed.mock.lastCall[0]);
}

test('--png has the dots of the last frame, in the font and colour given', async () => {
  const { pixels, text, brightness } = await resultWith({ png, font, color: COLORS.green });
  const { data, palette } = decode(readFileSync(png));
  expect(text[0].trimEnd()).toBe('AB');
  expect(pixels.slice(0, 8).map((row) => row.slice(0, 5))).toEqual(Array(8).fill('#####'));
  expect(data.filter((index) => index === 2)).toHaveLength(pixels.join('').replaceAll('.', '').length * 5 * 6);
  expect(palette[2]).toEqual(litDot(COLORS.green, brightness));
});

test('--gif and --live show each state of the glass, and leave the result alone', async () => {
  const played = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  expect(await resultWith({ gif, live: true })).toEqual(await resultWith({}));
  const rows = played.mock.calls.flatMap(([picture]) => /row 1 "(\w+)/.exec(picture)?.[1] ?? []);
  expect([...new Set(rows)]).toEqual(['A', 'AB']);
  const pictureStart = '\x21\xf9\x04';
  expect(readFileSync(gif, 'latin1').split(pictureStart).slice(1)).toHaveLength(2);
});
