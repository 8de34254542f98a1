import { expect, test } from 'vitest';
import { defineModule, elaborate, input, mux, output } from '../../../sim/index.ts';
import { oledRtl } from '../../cli/fixtures.ts';
import { Workspace } from '../workspace.ts';
import { runSby } from './sby.ts';

/** A counter that claims to stay below 100, and a small RAM that claims to keep a word. */
const counter = (last) =>
  defineModule('counter', { rst: input(1), go: input(1), count: output(7) }, (m, io) => {
    const count = m.reg(io.count);
    const ram = m.memory('ram', { width: 1, depth: 4 });
    m.when(io.go, () => m.next(count, mux(count.eq(last), 0, count.add(1))));
    m.write(ram, count.bits(1, 0), count.bit(0));
    m.assert('it has two digits', count.lt(100));
    m.assert('an even word stays 0', ram.at(2).not());
  });

test.each([
  [99, ['PASS', 'PASS']],
  [100, ['PASS', 'FAIL']],
])("a user's block that counts to %i gets %j from bmc and prove", async (last, statuses) => {
  const workspace = new Workspace(`hdl/sby-counter-${last}`);
  workspace.export(elaborate(counter(last)), { formal: true, definesFile: false });
  expect([await runSby(workspace, 'counter.sby', 'bmc'), await runSby(workspace, 'counter.sby', 'prove')]).toEqual(
    statuses,
  );
});

async function exported(chip, ...flags) {
  const workspace = new Workspace(`hdl/sby-${chip}`);
  await oledRtl('verilog', chip, '--formal', '--out', workspace.directory, ...flags);
  return { workspace, run: (task) => runSby(workspace, `formal/${chip}.sby`, task) };
}

test("the US2066's job proves a block, and fails it in a port that has a fault", async () => {
  const { workspace, run } = await exported('us2066');
  expect(await run('prove_parallel_port')).toBe('PASS');

  workspace.write('parallel_port.v', workspace.read('parallel_port.v').replace('write = armed && ', 'write = '));
  expect([await run('prove_parallel_port'), await run('prove_mode_registers')]).toEqual(['FAIL', 'PASS']);
});

test.runIf(process.env.DEEP).each(['us2066', 'oled0010', 'rs0012'])(
  "the job of the %s's single file passes",
  async (chip) => {
    expect(await (await exported(chip, '--single-file')).run('bmc')).toBe('PASS');
  },
);
