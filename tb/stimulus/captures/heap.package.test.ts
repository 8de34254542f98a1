import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../cli/fixtures.ts';

test('a VCD with 300,000 variables is replayed in a heap of 300 MB', () => {
  const variables = Array.from({ length: 300_000 }, (_, at) => `$var wire 32 v${at} register_number_${at} [31:0] $end`);
  const pins = '$var wire 1 ! scl $end $var wire 1 " sda $end';
  const vcd = `$timescale 1ns $end\n${variables.join('\n')}\n${pins}\n$enddefinitions $end\n#0 1! 1"\n#1000\n`;
  const command = ['tb/cli/main.ts', 'replay', scratchFolder({ 'big.vcd': vcd })('big.vcd'), '--json'];
  const { stdout, stderr } = spawnSync(process.execPath, ['--max-old-space-size=300', '--import', 'tsx', ...command], {
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).connections).toEqual({ scl: 'scl', sda: 'sda' });
});
