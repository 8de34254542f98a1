import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runScript } from '../../stimulus/script/run-script.ts';
import { waveSizes } from '../benchmarks/wave-sizes.ts';
import { SCENARIOS, scriptOf } from '../benchmarks/workloads.ts';

test("three seconds of a US2066's full screen take under 6 MB as FST", () => {
  let bytes = 0;
  const fst = (piece) => {
    bytes += piece.length;
  };
  runScript(scriptOf(SCENARIOS[0], 3), { fst });
  expect(bytes).toBeGreaterThan(1e6);
  expect(bytes).toBeLessThan(6e6);
});

test('the documented sizes hold to within a tenth', async () => {
  const lines = readFileSync('docs/waveforms.md', 'utf8').split('\n');
  const [, ...rows] = await waveSizes();
  for (const [chip, ...sizes] of rows) {
    const documented = lines.find((line) => line.startsWith(`| ${chip} |`)).match(/[\d.]+ MB/g);
    const errors = sizes.map((size, at) => Math.abs(Number.parseFloat(size) / Number.parseFloat(documented[at]) - 1));
    expect(Math.max(...errors), `${chip}: ${sizes}`).toBeLessThan(0.1);
  }
});
