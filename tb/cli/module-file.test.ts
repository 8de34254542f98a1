import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { selfContained } from '../stimulus/script/read-setup.ts';
import { runScript } from '../stimulus/script/run-script.ts';
import { oledRtl, resultOf, scratchFolder } from './fixtures.ts';

const PANEL = '{ "like": "so1602a", "columns": 3, "rows": 1 }';
const SCRIPT = 'module "my panel.json"  # beside the script\ncmd 01 0C\ntext "abc"';
const folder = (panel = PANEL) => scratchFolder({ 'my panel.json': panel, 'a.oled': SCRIPT });
const SHOWN = { module: 'my panel', text: ['abc'] };

test('a script finds its module file beside it, and what is made of the run needs that file no more', async () => {
  const [at, elsewhere] = [folder(), scratchFolder()];
  const [vcd, script] = [elsewhere('a.vcd'), elsewhere('b.oled')];
  expect(await resultOf('run', at('a.oled'), '--vcd', vcd, '--trace', 'pins')).toMatchObject(SHOWN);
  expect(await resultOf('replay', vcd, '--script', script)).toMatchObject(SHOWN);
  expect(await resultOf('run', script)).toMatchObject(SHOWN);
  expect(runScript(selfContained({ file: at('a.oled'), text: SCRIPT }))).toMatchObject(SHOWN);
});

test('no output replaces the module file', async () => {
  const at = folder();
  const file = at('my panel.json');
  for (const args of [
    ['run', at('a.oled'), '--png'],
    ['model', '--module', file, '--out'],
  ]) {
    expect(await oledRtl(...args, file)).toMatchObject({ status: 2, err: expect.stringContaining('as an input') });
  }
  expect(readFileSync(file, 'utf8')).toBe(PANEL);
});

test('where there are no files, a script is told to hold its module', () => {
  const spy = vi.spyOn(process, 'getBuiltinModule', 'get').mockReturnValue(undefined);
  try {
    expect(() => runScript(SCRIPT)).toThrow('there are no files here, so give what "my panel.json" holds');
  } finally {
    spy.mockRestore();
  }
});

test.each([
  ['{\n"like": "so1602a",\n"rows": 5\n}', ':3: "rows": the US2066 drives at most 4 rows'],
  ['{\n"like": "so1602a",\n"rows": 1,\n"rows": 2\n}', ':4: "rows": it is given twice'],
  ['{\n"like": "so1602a",\n"upright": { "DAh": 0x10 }\n}', ':3: it is not JSON at "0x10 }"'],
  ['{\n"like": "so1602a",\n}', ':3: it is not JSON at "}"'],
  ['', ':1: it is not JSON at its end'],
  ['[]', ': a module is a name, or an object'],
])('%j is refused with its file and line', async (panel, message) => {
  const { status, err } = await oledRtl('run', folder(panel)('a.oled'));
  expect([status, err]).toEqual([2, expect.stringContaining(`my panel.json${message}`)]);
});
