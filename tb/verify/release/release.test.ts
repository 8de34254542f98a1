/** What has been released keeps working. The files of a release were made by it, and are never edited. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { oledRtl } from '../../cli/fixtures.ts';
import { surface } from './fixtures.ts';

const RELEASES = ['0.1.0', '1d97da5'];
const kept = (release, name) => `tb/verify/release/${release}/${name}`;
const today = surface();

/** Messages may be reworded, and a replay also reports the reads of a `poll`. */
function outcomeOf(json) {
  const { formatVersion, module, bus, ok, pixels, text, frameHz, brightness, reads, diagnostics } = JSON.parse(json);
  const codes = diagnostics.map(({ code }) => code);
  return { formatVersion, module, bus, ok, pixels, text, frameHz, brightness, reads: reads.slice(-2), codes };
}

test.each(RELEASES)('no name of %s has been lost', (release) => {
  const lost = readFileSync(kept(release, 'surface.txt'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(': '))
    .flatMap(([heading, names]) =>
      names.split(' ').flatMap((name) => (today[heading]?.includes(name) ? [] : `${heading}: ${name}`)),
    );
  expect(lost).toEqual([]);
});

describe.each(RELEASES)('the files of %s', (release) => {
  test.each([
    ['run', 'script.oled'],
    ['replay', 'script.vcd'],
  ])('%s gives the released result for %s and the glyph sheet', async (command, file) => {
    const font = kept('0.1.0', 'glyphs.font');
    const { status, out } = await oledRtl(command, kept(release, file), '--font', font, '--json');
    expect(status).toBe(0);
    expect(outcomeOf(out)).toEqual(outcomeOf(readFileSync(kept(release, 'result.json'), 'utf8')));
  });
});
