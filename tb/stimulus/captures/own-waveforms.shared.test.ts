import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runScript } from '../script/run-script.ts';
import { replayOf } from './capture-fixtures.ts';

const CORPUS = join(import.meta.dirname, '../../../../shared/corpus');
const SCRIPTS = readdirSync(CORPUS, { recursive: true }).filter((name) => name.endsWith('.oled'));

/** A capture has no script lines, and does not tell a `poll` from a `read`. */
function comparable({ text, pixels, timeNs, frameHz, brightness, diagnostics }) {
  return {
    text,
    pixels,
    timeNs,
    frameHz,
    brightness,
    causes: diagnostics.map(({ code, count }) => `${code} × ${count}`),
  };
}

test.each(SCRIPTS)('the VCD of %s replays to the same result', (name) => {
  const chunks = [];
  const vcd = (chunk) => chunks.push(Buffer.from(chunk));
  const result = runScript(readFileSync(join(CORPUS, name), 'utf8'), { vcd, trace: ['pins.*', 'bench.*'] });
  const replayed = replayOf(Buffer.concat(chunks));
  expect(comparable(replayed.result)).toEqual(comparable(result));
  expect(runScript(replayed.script).text).toEqual(result.text);
});
