import { appendFileSync, linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createBench } from '../bench/bench.ts';
import { oledRtl, scratchFolder } from './fixtures.ts';
import { pathsIn } from './output-files.ts';

const SCRIPT = 'module so1602a\ncmd 0C\ntext "Hi"\n';
const SAVED_VIEW = '[*]\n[*] GTKWave Analyzer\n[*]\n[dumpfile] "a.vcd"\n@28\npins.scl\n';
const refused = (words) => ({ status: 2, out: '', err: expect.stringContaining(words) });
const withWaves = (script, vcd, ...more) => oledRtl('run', script, '--vcd', vcd, '--trace', 'pins', ...more);

test.each(['a.oled', 'sub/../a.oled', 'soft', 'hard', 'here/a.oled'])('the input is refused as %s', async (name) => {
  const at = scratchFolder({ 'a.oled': SCRIPT });
  mkdirSync(at('sub'));
  symlinkSync('a.oled', at('soft'));
  symlinkSync('.', at('here'));
  linkSync(at('a.oled'), at('hard'));
  expect(await oledRtl('run', at('a.oled'), '--png', `${at()}/${name}`)).toEqual(refused('as an input'));
  expect(readFileSync(at('a.oled'), 'utf8')).toBe(SCRIPT);
});

test.each([
  ['panel.json', []],
  ['glyphs.font', ['--font']],
  ['first.oled', ['--after']],
])('%s is an input too', async (name, flag) => {
  const at = scratchFolder({
    'a.oled': 'module panel.json\ncmd 0C',
    'panel.json': '{ "like": "so1602a" }',
    'glyphs.font': readFileSync('tb/verify/release/0.1.0/glyphs.font'),
    'first.oled': 'cmd 01',
  });
  const given = flag.flatMap((flag) => [flag, at(name)]);
  expect(await oledRtl('run', at('a.oled'), ...given, '--gif', at(name))).toEqual(refused('as an input'));
});

test('two outputs cannot share a file that is not there yet, nor the name of a view', async () => {
  const at = scratchFolder({ 'a.oled': SCRIPT });
  symlinkSync('.', at('here'));
  for (const png of ['here/a.vcd', 'a.gtkw']) {
    expect(await withWaves(at('a.oled'), at('a.vcd'), '--png', at(png))).toEqual(refused('as an output'));
  }
  expect(readdirSync(at())).toEqual(['a.oled', 'here']);
});

test.each(['a.gtkw', 'a.overview.gtkw', 'a.filters/op.txt'])(
  'an input named %s is safe from the view',
  async (name) => {
    const at = scratchFolder();
    mkdirSync(at('a.filters'));
    writeFileSync(at(name), SCRIPT);
    expect(await withWaves(at(name), at('a.vcd'))).toEqual(refused('whose view would replace it'));
    expect(readFileSync(at(name), 'utf8')).toBe(SCRIPT);
  },
);

test('a view is written again until the user saves or edits it', async () => {
  const released = '[savefile] "a.gtkw"\n[dumpfile] "a.vcd"\n[timestart] 0\n[size] 1600 1000\n';
  const at = scratchFolder({ 'a.oled': SCRIPT, 'a.gtkw': released });
  const view = () => readFileSync(at('a.gtkw'), 'utf8');
  await withWaves(at('a.oled'), at('a.vcd'));
  expect(view()).toContain('pins.scl');
  await withWaves(at('a.oled'), at('a.vcd'), '--bus', 'i2c', '--trace', 'transfer');
  expect(view()).toContain('transfer.byte');

  for (const change of [appendFileSync, writeFileSync]) {
    change(at('a.gtkw'), SAVED_VIEW);
    const saved = view();
    const { status, out } = await withWaves(at('a.oled'), at('a.vcd'));
    createBench({ vcd: at('a.vcd'), trace: ['pins'] }).finish();
    expect([status, view()]).toEqual([0, saved]);
    expect(out).toContain(`${at('a.gtkw')} is kept`);
  }
});

test('a saved overview is kept too, and the other view is still written', async () => {
  const at = scratchFolder({ 'a.oled': SCRIPT, 'a.overview.gtkw': SAVED_VIEW });
  const { out } = await withWaves(at('a.oled'), at('a.vcd'));
  createBench({ vcd: at('a.vcd'), trace: ['pins'] }).finish();
  expect(readFileSync(at('a.overview.gtkw'), 'utf8')).toBe(SAVED_VIEW);
  expect(out).toContain(`gtkwave ${at('a.vcd')} ${at('a.overview.gtkw')}`);
  expect(out).toContain(`gtkwave ${at('a.gtkw')}`);
});

test('a saved view is refused as the name of an output', async () => {
  const at = scratchFolder({ 'a.oled': SCRIPT, 'mine.gtkw': SAVED_VIEW });
  expect(await withWaves(at('a.oled'), at('mine.gtkw'))).toEqual(refused('saved from GTKWave'));
  expect(() => createBench({ vcd: at('mine.gtkw') })).toThrow('saved from GTKWave');
  expect(readFileSync(at('mine.gtkw'), 'utf8')).toBe(SAVED_VIEW);
});

test.each([
  [['my file.py'], 'my file.py'],
  [['--config=my file'], 'my file'],
  [['-fp.awk'], 'p.awk'],
  [['-c', 'cd .; python3 p.py<in'], 'p.py'],
  [['-c', 'sh "my file" 1'], 'my file'],
])("a program's arguments %j name %s", (args, file) => {
  expect(pathsIn(args)).toContain(file);
});

test.each([
  [['--vcd', '--json'], '--vcd needs a name, but "--json" follows it'],
  [['--font', '--strict'], '--font needs a name'],
  [['--vcd', '-', '--json'], '--vcd - and --json cannot share standard output'],
  [['--vcd', '-', '--png', '-'], '--vcd - and --png - cannot share'],
])('%j is refused', async (flags, words) => {
  expect(await oledRtl('run', scratchFolder({ 'a.oled': SCRIPT })('a.oled'), ...flags)).toEqual(refused(words));
});
