import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createBench } from '../bench/bench.ts';
import { oledRtl, resultOf, scratchFolder } from './fixtures.ts';
import { OutputFiles } from './output-files.ts';
import { openWaves } from './waves.ts';

const SCRIPT = { 'a.oled': 'module so1602a\ncmd 0C\ntext "Hi"' };

/** The kinds of an FST's blocks. It throws unless the last ends with the file. */
function blocksOf(fst) {
  const kinds = [];
  for (let at = 0; at !== fst.length; at += 1 + Number(fst.readBigUInt64BE(at + 1))) kinds.push(fst[at]);
  return kinds;
}

test('--fst writes a whole file with its times in the header, the same at each run, and a view that needs no filters', async () => {
  const at = scratchFolder(SCRIPT);
  const run = async () => {
    const { out } = await oledRtl('run', at('a.oled'), '--fst', at('a.fst'), '--trace', 'transfer');
    for (const view of ['a.gtkw', 'a.overview.gtkw']) expect(out).toContain(`gtkwave ${at(view)}`);
    return readFileSync(at('a.fst'));
  };
  const fst = await run();
  expect(blocksOf(fst)).toEqual([0, 3, 4, 8]);
  const { timeNs } = await resultOf('run', at('a.oled'));
  expect([9, 17].map((place) => Number(fst.readBigUInt64BE(place)))).toEqual([0, timeNs]);
  expect(await run()).toEqual(fst);
  expect(readdirSync(at()).sort()).toEqual(['a.fst', 'a.gtkw', 'a.oled', 'a.overview.gtkw']);
  expect(await oledRtl('replay', at('a.fst'))).toMatchObject({ status: 2, err: expect.stringContaining('fst2vcd') });
});

test('a VCD and an FST of one name share the view of the FST', async () => {
  const at = scratchFolder(SCRIPT);
  await oledRtl('run', at('a.oled'), '--fst', at('a.fst'), '--vcd', at('a.vcd'), '--trace', 'pins');
  expect(readFileSync(at('a.gtkw'), 'utf8')).toContain(`[dumpfile] "${at('a.fst')}"`);
});

test.each([
  ['--fst', 'a.vcd', 'end it in .fst, or ask for VCD'],
  ['--vcd', 'a.FST', 'end it in .vcd, or ask for FST'],
])('%s %s is refused, and nothing is written', async (flag, name, advice) => {
  const at = scratchFolder(SCRIPT);
  expect(await oledRtl('run', at('a.oled'), flag, at(name))).toMatchObject({
    status: 2,
    err: expect.stringContaining(advice),
  });
  expect(readdirSync(at())).toEqual(['a.oled']);
});

test('only a large VCD gets the hint of --fst', () => {
  const at = scratchFolder();
  const files = new OutputFiles([]);
  const waves = openWaves({ vcd: at('a.vcd'), trace: ['pins'] }, files);
  const bench = createBench(waves.options);
  files.commit();
  expect(waves.finish(bench)).toHaveLength(2);
  truncateSync(at('a.vcd'), 214e6);
  expect(waves.finish(bench)[2]).toMatch(/takes 214 MB\. --fst/);
});
