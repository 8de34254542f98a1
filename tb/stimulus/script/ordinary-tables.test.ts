import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { Run } from '../run.ts';
import { runScript } from './run-script.ts';
import { scriptInput } from './script-input.ts';

const OLED0010 = 'module oled0010-16x2\npace off\n';

/** The data bytes of the run that counts. */
function dataOf(text, corners, prelude = undefined) {
  const run = new Run(scriptInput({ text }, { corners }, prelude));
  const bytes = [];
  run.bench.board.onHostReset(() => bytes.splice(0));
  run.bench.board.onTransfer(({ op, byte }) => op === 'WRITE_RAM' && bytes.push(byte));
  run.toEnd();
  return bytes;
}

test.each(['restart', 'interrupted:1', 'random-ram', 'worst-case'])('%s lends a script no character', (corner) => {
  const script = `${OLED0010}cmd 38\ntext "Ж"`;
  expect(() => runScript(script, { corners: [corner], file: 'a.oled' })).toThrow(/^a.oled:4: .*has no "Ж"/);
});

test('text gives the bytes of the ordinary run, whatever table a corner leaves selected', () => {
  // The second run starts with FT=01, where ä has another code and ア has none.
  const script = `${OLED0010}text "äア"\ncmd 39\ntext "ä"`;
  const ordinary = dataOf(script, []);
  expect(new Set(ordinary).size).toBe(3);
  expect(dataOf(script, ['restart'])).toEqual(ordinary);
  expect(dataOf('cmd 39\ntext "ä"', ['restart'], { text: `${OLED0010}text "äア"` })).toEqual(ordinary);
});

test('a table that the chip was too busy to select still counts, also from the script before', () => {
  const [first, then] = [`${OLED0010}cmd 3A`, 'wait 501ms\ntext "Ж"'];
  expect(dataOf(`${first}\n${then}`, ['worst-case'])).toEqual([0xa3]);
  expect(dataOf(then, ['worst-case'], { text: first })).toEqual([0xa3]);
});

test("the bench's text is as strict in a corner that cannot change the table", () => {
  expect(() => createBench({ module: 'oled0010-16x2', corners: ['random-ram'] }).text('Ж')).toThrow('has no "Ж"');
});
