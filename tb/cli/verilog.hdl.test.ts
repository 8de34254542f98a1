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

test('the bench compares d_out only while it is driven, and points to conform', async () => {
  const workspace = new Workspace('hdl/command-line-undriven');
  const script = workspace.write('read.oled', 'bus 6800-8\ncmd 85\nread status');
  const args = ['verilog', 'us2066', '--out', '.', '--single-file', '--testbench', script];
  const printed = await workspace.run(resolve('node_modules/.bin/tsx'), resolve('tb/cli/main.ts'), ...args);
  const [command] = /iverilog .*/.exec(printed);
  const original = workspace.read('us2066.v');
  const withMask = async (mask) => {
    workspace.write('us2066.v', original.replace(/assign d_out = (is_parallel .*);/, `assign d_out = ($1) & ${mask};`));
    return (await workspace.attempt('sh', '-c', command)).output;
  };
  expect(await withMask('d_oe')).toMatch(/^PASS.*\n.*use oled-rtl conform/);
  expect(await withMask("8'hFE")).toMatch(/d_out is 04, expected 05/);
});
