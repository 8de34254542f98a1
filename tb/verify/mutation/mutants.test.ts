import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { judge } from './campaign.ts';
import { catalogueOf } from './faults.ts';
import { sampleFaults } from './mutants.ts';

const module = 'oled0010-40x2';
const [chip] = createBench({ module }).board.simulator.design.top.children;
const catalogue = catalogueOf(chip);
const names = Object.values(catalogue)
  .flat(2)
  .map(({ name }) => name);
const named = (pattern) => names.find((name) => pattern.test(name));

test('each fault has a name of its own', () => {
  expect(new Set(names).size).toBe(names.length);
});

test('a bit that nothing reads, or that is already tied to the level, has no fault', () => {
  expect(names).toContain('contrast[0] stuck at 0');
  expect(names).not.toContain('contrast[0] stuck at 1');
  expect(names).toContain('core.cgram.scan_q[4] stuck at 1');
  expect(names).not.toContain('core.cgram.scan_q[5] stuck at 1');
});

test('a sample depends on its seed alone, and has as many of each kind', () => {
  const sample = (seed) => sampleFaults(module, ['operator', 'stuck bit'], 21, seed);
  expect(sample(1)).toEqual(sample(1));
  expect(sample(1)).not.toEqual(sample(2));
  expect(new Set(sample(1)).size).toBe(21);
  expect(sample(1).filter((name) => name.includes('stuck')).length).toBe(11);
});

test('faults of every kind act one at a time, and those that a test does not reach survive it', () => {
  const check = (_, lab) => lab.open({ module }).command(0x14).readStatus();
  const caught = [
    named(/^core\.address\.counted.* add\(.* becomes sub/),
    named(/^core\.address\.counted.*: 1 becomes 3/),
    'core.address.AC[6] stuck at 1',
    'core.address.AC[3] starts inverted',
  ];
  const faults = [...caught, 'core.address.page[0] starts inverted', 'core.address.AC[6] stuck at 0'];
  const verdicts = [...judge(faults, [{ property: { name: 'steps right', check } }])];
  expect(verdicts).toHaveLength(faults.length);
  expect(verdicts.flatMap(({ fault, caughtBy }) => (caughtBy ? fault : []))).toEqual(caught.toSorted());
});

test('a fault may lie in a node that a rule reads too', () => {
  const check = (_, lab) => lab.open({ module: 'rs0012-40x2' }).command(0x14).readStatus();
  const { top } = createBench({ module: 'rs0012-40x2' }).board.simulator.design;
  const { name } = catalogueOf(top.children[0])
    .operator.flat()
    .find(({ name }) => /not\(DL\) does not/.test(name));
  expect([...judge([name], [{ property: { name: 'steps right', check } }])]).toEqual([
    { fault: name, caughtBy: 'steps right' },
  ]);
});
