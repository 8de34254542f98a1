/** What has been released keeps working. The files of a release were made by it, and are never edited. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { oledRtl } from '../../cli/fixtures.ts';
import { surface } from './fixtures.ts';

const kept = (name) => `tb/verify/release/0.1.0/${name}`;

/** Messages may be reworded, and a replay also reports the reads of a `poll`. */
function outcomeOf(json) {
  const { formatVersion, module, bus, ok, pixels, text, frameHz, brightness, reads, diagnostics } = JSON.parse(json);
  const codes = diagnostics.map(({ code }) => code);
  return { formatVersion, module, bus, ok, pixels, text, frameHz, brightness, reads: reads.slice(-2), codes };
}

test('no released name has been lost', () => {
  const today = surface();
  const lost = readFileSync(kept('surface.txt'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(': '))
    .flatMap(([heading, names]) =>
      names.split(' ').flatMap((name) => (today[heading]?.includes(name) ? [] : `${heading}: ${name}`)),
    );
  expect(lost).toEqual([]);
});

test.each([
  ['run', 'script.oled'],
  ['replay', 'script.vcd'],
])('%s gives the released result for the stored %s and glyph sheet', async (command, file) => {
  const { status, out } = await oledRtl(command, kept(file), '--font', kept('glyphs.font'), '--json');
  expect(status).toBe(0);
  expect(outcomeOf(out)).toEqual(outcomeOf(readFileSync(kept('result.json'), 'utf8')));
});
