import { expect, test } from 'vitest';
import { hexLikeBinary } from './c-syntax.ts';
import { parseScript } from './parse-script.ts';

const statementsOf = (text) => parseScript(text).statements;

test.each([
  ['// one\ncmd 0C// two\nwait 1ms // three', '\ncmd 0C\nwait 1ms'],
  ['/* one\r\ncmd 01 */ cmd /* two */ 0C /**/\npoll', '\ncmd 0C\npoll'],
  ['cmd 0b00001100 0B10 0b0001_0000 B01010', 'cmd 0C 02 10 0A'],
  ['cmd 0b 0b0 0b1 B1 0b1h', 'cmd 0B B0 B1 B1 B1'],
  ['bus 6800-4\nnibble 0b0011 0b1', 'bus 6800-4\nnibble 3 1'],
  [
    "data{0x41, 65, 0b1, B1, 'A', '}', '\\'', ',', '#', '\"', 0, 07, 10u,};",
    'data 41 41 01 01 41 7D 27 2C 23 22 00 07 0A',
  ],
  ['i2c 3C 40 {{1, 2}, {3}} 10', 'i2c 3C 40 01 02 03 10'],
  [
    'data const byte up[8] =\r\n{\r\n  4, // tip }\r\n  14, # }\r\n  /* a\r\nb */ 31\r\n};\r\npoll',
    'data 04 0E 1F\n\n\n\n\n\n\npoll',
  ],
])('%j means %j, at the same lines', (typed, plain) => {
  expect(statementsOf(typed)).toEqual(statementsOf(plain));
});

test('nothing within a string or after # is C', () => {
  const statements = statementsOf('text "// {a /* \\"" # it\'s { /*\ntext „/*“ // "\npoll');
  expect(statements.map(({ pieces }) => pieces?.join(''))).toEqual(['// {a /* "', '/*', undefined]);
});

test.each([
  ['poll\ndata {1,\n2\npoll', 2, 'this { has no }'],
  ['poll\n/*/ cmd 01', 2, 'this /* has no */'],
  ['data {1,\n2}\ndata {2A}', 3, 'written as in C'],
  ['data {010}', 1, 'written as in C'],
  ['data {256}', 1, 'at most 255'],
  ['data {}', 1, 'a byte is missing'],
  ['data 01 }', 1, 'in place of "}"'],
  ['data 0b100000000', 1, 'is not a byte'],
  ['byte up[8] = {4, 14};', 1, 'write cmd or data before it'],
])('%j is refused', (text, line, cause) => {
  const fault = { where: { file: 'a.oled', line }, reason: expect.stringContaining(cause) };
  expect(() => parseScript(text, { file: 'a.oled' })).toThrow(expect.objectContaining(fault));
});

test('only a 0b0 or 0b1 that is read as hex gets a remark', () => {
  const text = 'data {0b1,\n0b0}\ncmd 0b1h 0b10 # 0b1\ntext "a 0b1 b"\nCMD 01,0b1\nnibble 0b1 // 0b1';
  expect([...hexLikeBinary(text)]).toEqual([{ line: 5, remark: expect.stringContaining('the hex byte B1') }]);
});
