import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { COLORS, litDot } from '../observe/pictures/color.ts';
import { oledRtl, resultOf, scratchFolder } from './fixtures.ts';

const FILES = {
  'a.oled': 'module so1602a\ncmd 0C\ntext "A"\nwait 40ms\ntext "B"',
  'a.font': `oled-rtl font 1\nA\n${'#####\n'.repeat(8)}`,
};

test('--png has the dots of the last frame, in the font and colour given', async () => {
  const [script, font, png] = ['a.oled', 'a.font', 'a.png'].map(scratchFolder(FILES));
  const { pixels, text, brightness } = await resultOf('run', script, '--png', png, '--font', font, '--color', 'green');
  const { data, palette } = decode(readFileSync(png));
  expect(text[0].trimEnd()).toBe('AB');
  expect(pixels.slice(0, 8).map((row) => row.slice(0, 5))).toEqual(Array(8).fill('#####'));
  expect(data.filter((index) => index === 2)).toHaveLength(pixels.join('').replaceAll('.', '').length * 5 * 6);
  expect(palette[2]).toEqual(litDot(COLORS.green, brightness));
});

test('--gif and --live show each state of the glass, and leave the result alone', async () => {
  const [script, gif] = ['a.oled', 'a.gif'].map(scratchFolder(FILES));
  const { out, err } = await oledRtl('run', script, '--gif', gif, '--live', '--json');
  expect(JSON.parse(out)).toEqual(await resultOf('run', script));
  const rows = [...err.matchAll(/row 1 "(\w+)/g)].map(([, row]) => row);
  expect([...new Set(rows)]).toEqual(['A', 'AB']);
  const pictureStart = '\x21\xf9\x04';
  expect(readFileSync(gif, 'latin1').split(pictureStart).slice(1)).toHaveLength(2);
});
