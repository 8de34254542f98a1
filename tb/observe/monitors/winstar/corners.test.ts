import { expect, test } from 'vitest';
import { runScript } from '../../../stimulus/script/run-script.ts';

const SOUND = 'nibble 0 0 0 0 0 2\ncmd 28 08 17 01 02 06 0C';
const CORNERS = ['random-ram', 'floating-high', 'four-zeros', 'rows-swap'];

function warningsOf(script) {
  const setup = { module: 'oled0010-16x2', bus: '6800-4', corners: CORNERS };
  const { diagnostics } = runScript(`wait 500ms\n${script}\ntext "Hi"`, setup);
  return diagnostics.filter(({ severity }) => severity === 'warning').map(({ code, message }) => `${code}: ${message}`);
}

test.each([
  [`${SOUND}\ncmd 80\ndata 00 01`, /^partial-frame: the nibble at line 5 is the fourth 0 in a row/],
  ['nibble 2\ncmd 01 02 06 0C', /^partial-frame: a lone nibble was taken as 2Fh at line 2/],
  ['nibble 0 2\ncmd 28 01 02 06 0C', /^function-set-while-on: 2Fh at line 2 .* has swapped its lines/],
])('a corner that misreads %j says so', (script, warning) => {
  expect(warningsOf(script)).toContainEqual(expect.stringMatching(warning));
});

test('zeros that stay in step raise nothing', () => {
  expect(warningsOf('nibble 2\ncmd 28 01 02 06 0C 41\ndata 00 00 01\ncmd 80')).toEqual([]);
});
