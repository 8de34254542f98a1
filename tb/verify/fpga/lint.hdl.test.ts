import { expect, test } from 'vitest';
import { CHIPS } from '../../../rtl/index.ts';
import { Workspace } from '../workspace.ts';
import { exported } from './fixtures.ts';

const SILENT = { ok: true, output: '' };

const lint = (workspace, sources) => workspace.attempt('verilator', '--lint-only', '-Wall', ...sources);

/** `check` finds loops, second drivers and undriven wires. */
function yosys(workspace, sources) {
  const script = 'hierarchy -check -auto-top; proc; flatten; check -assert; select -assert-none t:$*latch*';
  return workspace.attempt('yosys', '-q', '-p', script, ...sources);
}

const variants = Object.keys(CHIPS).flatMap((chip) => ['accept', 'drop'].map((busy) => [chip, busy]));

test.each(variants)('Verilator, Icarus and Yosys find nothing to say about %s (busy: %s)', async (chip, busy) => {
  const { workspace, sources } = exported(chip, `lint-${busy}`, { busy });
  expect(await lint(workspace, sources)).toEqual(SILENT);
  expect(await workspace.attempt('iverilog', '-g2005', '-Wall', '-t', 'null', ...sources)).toEqual(SILENT);
  expect(await yosys(workspace, sources)).toEqual(SILENT);
});

test('the files can be read in any order from their folder, and in that of *.v from any other', async () => {
  const { workspace, sources } = exported('us2066', 'lint-order');
  const elsewhere = new Workspace('hdl/lint-elsewhere');
  const paths = sources.toSorted().map((file) => `${workspace.directory}/${file}`);
  for (const [place, files] of [
    [workspace, sources.toReversed()],
    [elsewhere, paths],
  ]) {
    expect(await lint(place, files)).toEqual(SILENT);
    expect(await place.attempt('iverilog', '-Wall', '-t', 'null', ...files)).toEqual(SILENT);
  }
});

test.each([
  ['a latch', 'reg held; always @* if (a) held = b; assign y = held;', 'LATCH', 'selection is not empty'],
  ['a loop', 'assign y = a ? b : !y;', 'UNOPTFLAT', 'logic loop'],
])('the same checks find %s', async (_, body, lintWarning, yosysError) => {
  const workspace = new Workspace('hdl/lint-fault');
  const sources = [workspace.write('fault.v', `module fault(input a, input b, output y); ${body} endmodule\n`)];
  expect((await lint(workspace, sources)).output).toContain(lintWarning);
  expect((await yosys(workspace, sources)).output).toContain(yosysError);
});

test('a missing tool is reported with the command that installs it', async () => {
  await expect(new Workspace('hdl/lint-fault').run('./absent')).rejects.toThrow('apt-get install iverilog');
});
