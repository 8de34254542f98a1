import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { oledRtl } from '../../cli/fixtures.ts';
import { Workspace } from '../../verify/workspace.ts';

const HOSTS = resolve('../shared/faults/1d97da5/verilog');
const unique = (codes) => [...new Set(codes)].sort();

test.each([
  ['fast-i2c', 'so1602a', 'so', ['bus-timing']],
  ['hasty-host', 'oled0010-16x2', 'lcd', ['bus-timing', 'write-while-busy']],
  ['never-releases', 'oled0010-16x2', 'lcd', ['bus-contention']],
])('%s is warned by the model, and by the replay of its pins', async (host, module, name, codes) => {
  const workspace = new Workspace(`hdl/model-${host}`);
  await oledRtl('model', '--module', module, '--name', name, '--out', `${workspace.directory}/model.v`);
  await workspace.run('iverilog', '-o', 'run', `${HOSTS}/${host}.v`, 'model.v');
  const printed = await workspace.run('vvp', '-n', 'run', '+oled_pins=pins.vcd');
  expect(unique(printed.match(/(?<= warning )\S+/g))).toEqual(codes);

  const { diagnostics } = JSON.parse((await oledRtl('replay', `${workspace.directory}/pins.vcd`, '--json')).out);
  expect(unique(diagnostics.filter(({ severity }) => severity === 'warning').map(({ code }) => code))).toEqual(codes);
});
