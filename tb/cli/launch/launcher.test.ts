import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('a Node that is too old is told so', () => {
  const old =
    "Object.defineProperty(process.versions, 'node', { value: '20.18.3' }); require('./tb/cli/launch/launcher.ts')";
  const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', '--eval', old], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^oled-rtl: needs Node 20\.19.*\n$/)]);
});
