import { expect, test } from 'vitest';
import { findings } from './fixtures.ts';

const codesOf = (script) =>
  findings(`wait 10ms; cmd 38 0C; ${script}`, { module: 'oled0010-16x2', bus: 'spi' }).map(({ code }) => code);
const LOST_BYTE = 'bits 000000001';

test.each([
  ['may have been Home', `cmd 06; text "a"; cmd 01; ${LOST_BYTE}; text "b"`, []],
  ['came before Clear', `cmd 06; text "a"; ${LOST_BYTE}; cmd 01; text "b"`, ['address-not-reset']],
  ['may have been an address', `cmd 06; text "a"; cmd 40; ${LOST_BYTE}; text "bc"`, []],
  ['came long before the text', `cmd 06; text "a"; cmd 40; ${LOST_BYTE}; wait 101ms; text "bc"`, ['text-not-shown']],
  ['came before the address', `cmd 06; text "a"; ${LOST_BYTE}; cmd 98; text "b"`, ['text-not-shown']],
  ['explains only the first text', `cmd 06 40; ${LOST_BYTE}; text "ab"; cmd 50; text "cd"`, ['nothing-shown']],
])('a lost byte that %s', (_, script, later) => {
  expect(codesOf(script)).toEqual(['partial-frame', ...later]);
});

test('data that ran backwards hides nothing after Entry Mode Set', () => {
  expect(codesOf('cmd 85; text "a"; cmd 01; text "b"')).toEqual(['entry-mode-unset']);
  expect(codesOf('cmd 85; text "a"; cmd 06 01; text "b"')).toEqual(['entry-mode-unset', 'address-not-reset']);
});

test('a mirrored picture does not hide text that is off the glass', () => {
  const codes = findings('cmd 2A 08 28 0C; text "Tank level"; cmd 98; text "b"', { module: 'nhd-0216cw' });
  expect(codes.map(({ code }) => code)).toEqual(['picture-remapped', 'text-not-shown']);
});
