import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { Workspace } from '../verify/workspace.ts';

test('the command that --testbench prints runs the bench, which fails once its vectors are damaged', async () => {
  const workspace = new Workspace('hdl/command-line');
  const args = ['verilog', 'us2066', '--out', '.', '--testbench', resolve('tb/examples/nhd-0420cw.oled')];
  const printed = await workspace.run(resolve('node_modules/.bin/tsx'), resolve('tb/cli/main.ts'), ...args);
  const [command] = /iverilog .*/.exec(printed);
  expect(await workspace.run('sh', '-c', command)).toMatch(/^PASS: \d{5} checks/);

  workspace.write('bench/us2066_vectors.txt', workspace.read('bench/us2066_vectors.txt').replace('\n', '\nnonsense\n'));
  const { ok, output } = await workspace.attempt('sh', '-c', command);
  expect([ok, output]).toEqual([false, expect.stringContaining('FAIL: cannot read line 2')]);
});

test('the bench of a single-clock chip in a single file makes sys_clk itself', async () => {
  const workspace = new Workspace('hdl/command-line-single-clock');
  const script = workspace.write('hello.oled', 'bus spi\ncmd 0C\ntext "Hello"\nread status');
  const args = ['verilog', 'us2066', '--out', '.', '--single-clock', '--single-file', '--testbench', script];
  const printed = await workspace.run(resolve('node_modules/.bin/tsx'), resolve('tb/cli/main.ts'), ...args);
  const [command] = /iverilog .*/.exec(printed);
  expect(await workspace.run('sh', '-c', command)).toMatch(/^PASS: \d{5} checks/);
});
