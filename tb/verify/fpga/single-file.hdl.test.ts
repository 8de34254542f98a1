import { expect, test } from 'vitest';
import { CHIPS } from '../../../rtl/index.ts';
import { oledRtl } from '../../cli/fixtures.ts';
import { Workspace } from '../workspace.ts';
import { greeting } from './fixtures.ts';

test.each([
  ['as they are', []],
  ['with every other flag', ['--single-clock', '--formal', '--busy', 'drop']],
])(
  "the chips' single files compile together, %s, beside a module that has an inner one's name",
  async (form, flags) => {
    const workspace = new Workspace(`hdl/single-file-${flags.length}`);
    const sources = [workspace.write('synchronizer.v', 'module synchronizer;\nendmodule\n')];
    const script = `${workspace.directory}/${workspace.write('hello.oled', greeting('us2066', '6800-4'))}`;
    for (const chip of Object.keys(CHIPS)) {
      const bench = chip === 'us2066' ? ['--testbench', script] : [];
      await oledRtl('verilog', chip, '--single-file', '--out', `${workspace.directory}/${chip}`, ...flags, ...bench);
      sources.push(`${chip}/${chip}.v`);
    }
    expect(await workspace.run('verilator', '--lint-only', '-Wall', '-Wno-MULTITOP', ...sources), form).toBe('');
    expect(await workspace.run('iverilog', '-g2005', '-Wall', '-t', 'null', ...sources)).toBe('');

    await workspace.run('iverilog', '-s', 'us2066_tb', '-o', 'run', 'us2066/bench/us2066_tb.v', ...sources);
    expect(await workspace.run('vvp', '-n', 'run', '+vectors=us2066/bench/us2066_vectors.txt')).toMatch(/^PASS/);
  },
);
