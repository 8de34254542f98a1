// The prover must be able to fail. That the chips pass is shown by `npm run prove` itself.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defineModule, elaborate, input, output } from '../../../sim/index.ts';
import { readVcd } from '../../../sim/testing/read-vcd.ts';
import { Workspace } from '../workspace.ts';
import { prove } from './prove.ts';

async function outcomesOf(name, rules, seconds?) {
  const Counter = defineModule(name, { rst: input(1), go: input(1), count: output(32) }, (m, io) => {
    m.reg(io.count);
    m.when(io.go, () => m.next(io.count, io.count.add(2)));
    rules(m, io);
  });
  const outcomes = await prove(elaborate(Counter), new Workspace(`proofs/${name}`), seconds);
  return Object.fromEntries([...outcomes].map(([rule, outcome]) => [rule.name, outcome]));
}

test('a true rule is proved, a false one leaves a waveform, and one that fails too late to find is neither', async () => {
  const rules = (m, { count }) => {
    m.assert('even', count.bit(0).not());
    m.assert('never six', count.neq(6));
    m.assert('never huge', count.bit(31).not());
  };
  const outcomes = await outcomesOf('counter', rules, 1);
  expect(outcomes).toMatchObject({
    even: { kind: 'proved' },
    'never six': { kind: 'refuted' },
    'never huge': { kind: 'bounded', steps: expect.toSatisfy((steps) => steps > 0) },
  });
  const { traces } = await readVcd(readFileSync(outcomes['never six'].waveform));
  expect(Number(traces['counter.count'].changes.at(-1)[1])).toBe(6);
});

test('an assumption is taken as given', async () => {
  const outcomes = await outcomesOf('stopped', (m, { go, count }) => {
    m.assume('nobody starts it', go.not(), { clock: false, reset: false });
    m.assert('stays at zero', count.eq(0));
  });
  expect(outcomes).toMatchObject({ 'stays at zero': { kind: 'proved' } });
});

test('a US2066 whose phase 3 is 104 DCLKs is refuted, for its fetch', async () => {
  const copy = new Workspace('proofs/short-rows');
  for (const part of ['sim', 'rtl', 'tb', 'package.json'])
    cpSync(part, join(copy.directory, part), { recursive: true });
  const file = 'rtl/us2066/row-timing.ts';
  copy.write(file, copy.read(file).replace("'DRIVE_LENGTH', 126", "'DRIVE_LENGTH', 104"));

  const { ok, output } = await copy.attempt('npm', 'run', '--silent', 'prove', '--', 'us2066');
  const failures = output.split('\n').filter((line) => /^[A-Z]/.test(line));
  expect(failures).toEqual([expect.stringMatching(/^REFUTED +us2066\.fetch: the fetch is done before its row ends/)]);
  expect(ok).toBe(false);

  const { traces } = await readVcd(copy.readBytes(/see (\S+\.vcd)/.exec(failures[0])[1]));
  // The waveform stops at the edge that ends the row, at which the fetch is still at work.
  const last = (path) => traces[`us2066.fetch.${path}`].changes.at(-1);
  const lastMove = Math.max(...['column', 'dot'].map((path) => last(path)[0]));
  expect(last('row_end')).toEqual([lastMove, 0n]);
  console.log(failures[0]);
});
