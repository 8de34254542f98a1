/** The examples of docs/testing-a-host.md, run as they stand. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { oledRtl } from '../../cli/fixtures.ts';
import { Workspace } from '../../verify/workspace.ts';

const page = readFileSync('docs/testing-a-host.md', 'utf8');
const blocksOf = (kind) => [...page.matchAll(new RegExp(`\`\`\`${kind}\\n(.*?)\`\`\``, 'gs'))].map(([, text]) => text);
const [bench] = blocksOf('verilog');
const hasty = bench.replace('#50 ', '#5 ');
const [rows, warning] = blocksOf('text');

async function withModel(name, bench) {
  const workspace = new Workspace(`hdl/manual-${name}`);
  const [, flags] = /^oled-rtl model (.*) --out lcd\.v$/m.exec(page);
  await oledRtl('model', ...flags.split(' '), '--out', `${workspace.directory}/lcd.v`);
  workspace.write('bench.v', bench);
  return workspace;
}

async function inIcarus(name, bench) {
  const workspace = await withModel(name, bench);
  await workspace.run('iverilog', '-o', 'bench', 'bench.v', 'lcd.v');
  const printed = await workspace.run('vvp', 'bench', '+oled_pins=pins.vcd');
  return { printed, replayed: JSON.parse((await oledRtl('replay', `${workspace.directory}/pins.vcd`, '--json')).out) };
}

test('the bench prints its rows and no fault, and so does the replay of its pins', async () => {
  const { printed, replayed } = await inIcarus('sound', bench);
  expect([printed, replayed.text[0], replayed.diagnostics]).toEqual([rows, 'Hi              ', []]);
});

test('the hasty bench gets its warning, from the model and from the replay', async () => {
  const { printed, replayed } = await inIcarus('hasty', hasty);
  expect(printed).toContain(warning);
  expect(replayed.diagnostics.map(({ message }) => message).join()).toContain('tDH68, the data hold time, was 5 ns');
});

const RUNNER = `from cocotb_tools.runner import get_results, get_runner
runner = get_runner("icarus")
runner.build(sources=["bench.v", "lcd.v"], hdl_toplevel="bench")
print("%d run, %d failed" % get_results(runner.test(hdl_toplevel="bench", test_module="greets")))
`;
/** Debian has no cocotb. */
const python = spawnSync('cocotb-config', ['--python-bin'], { encoding: 'utf8' }).stdout?.trim();

test.runIf(python).each([
  ['sound', bench, '1 run, 0 failed'],
  ['hasty', hasty, '1 run, 1 failed'],
])('cocotb judges the %s bench', async (name, bench, verdict) => {
  const workspace = await withModel(`cocotb-${name}`, bench);
  workspace.write('greets.py', blocksOf('python')[0]);
  expect(await workspace.run(python, workspace.write('run.py', RUNNER))).toContain(verdict);
});
