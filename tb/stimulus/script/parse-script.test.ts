import { describe, expect, test } from 'vitest';
import { parseScript } from './parse-script.ts';

const actionsOf = (text) => parseScript(text).statements.map(({ line, ...action }) => action);

test('a version 1 script keeps its meaning', () => {
  const text = [
    'module rs0012-16x2',
    'bus i2c',
    'clock 100kHz',
    'address 3D',
    'pace off',
    'repeat 2',
    '  cmd 38 0C',
    '  data 00',
    'end',
    'text "A\\x01"',
    'wait 2ms',
    'poll',
    'read status',
    'read data 3',
    'i2c 3D 80 01',
    'reset',
    'power vcc off',
    'expect row 1 "A"',
    'expect dots 2 3 "#."',
    'expect read 00',
    'expect warning bus-timing',
  ].join('\n');
  expect(parseScript(text).setup).toEqual({ module: 'rs0012-16x2', bus: 'i2c', clockHz: 100e3, address: 0x3d });
  const body = [
    { kind: 'cmd', bytes: [0x38, 0x0c], line: 7 },
    { kind: 'data', bytes: [0], line: 8 },
  ];
  expect(actionsOf(text)).toEqual([
    { kind: 'pace', on: false },
    { kind: 'repeat', times: 2, body },
    { kind: 'text', pieces: ['A', 1] },
    { kind: 'wait', timeNs: 2e6 },
    { kind: 'poll' },
    { kind: 'read', isData: false, count: 1 },
    { kind: 'read', isData: true, count: 3 },
    { kind: 'i2c', address: 0x3d, bytes: [0x80, 0x01] },
    { kind: 'reset' },
    { kind: 'power', supply: 'vcc', on: false },
    { kind: 'expect row', row: 1, pieces: ['A'] },
    { kind: 'expect dots', x: 2, y: 3, dots: '#.' },
    { kind: 'expect read', bytes: [0] },
    { kind: 'expect warning', code: 'bus-timing' },
  ]);
});

test.each([
  ['cmd 2a,0x2A, 2Ah;0X2a\t2AH', 'cmd 2A 2A 2A 2A 2A'],
  ['\uFEFF\r\n\tCMD 1 # one\r\n\r\nPoll\r', 'cmd 01\npoll'],
  ['WAIT 1,5 MS', 'wait 1500us'],
  ['text "Gru\u0308ße"', 'text "Grüße"'],
  ['text “a "b"”', 'text "a \\"b\\""'],
  ['text "#1" # a comment', 'text "#1"#'],
  ['BUS SPI\nbits 0000 1110_00', 'bus spi\nbits 0000111000'],
  ['Expect Row 1 "\\X0a"', 'expect row 1 "\\x0A"'],
])('%j means the same as %j', (typed, plain) => {
  expect(actionsOf(typed)).toEqual(actionsOf(plain));
});

test('the options override the set-up', () => {
  const { setup } = parseScript('module so1602a\nbus i2c\nclock 1kHz', { module: 'nhd-0216cw', bus: 'spi' });
  expect(setup).toEqual({ module: 'nhd-0216cw', bus: 'spi', clockHz: 1000 });
});

describe('a fault is refused with its line and cause', () => {
  test.each([
    ['\ncmnd 01', 2, 'did you mean cmd?'],
    ['constructor', 1, 'unknown statement'],
    ['cmd', 1, 'a byte is missing'],
    ['cmd 100', 1, '"100" is not a byte'],
    ['cmd 2G', 1, '"2G" is not a byte'],
    ['poll now', 1, 'unexpected "now"'],
    ['text Hello', 1, 'double quotes'],
    ['text "Hello', 1, 'no closing quote'],
    ['text "a\\n"', 1, 'not an escape'],
    ['text "a\\x4"', 1, 'not an escape'],
    ['text "😀"', 1, 'no font table of the US2066'],
    ['wait 5', 1, 'no unit'],
    ['read data 0x10', 1, 'whole decimal number'],
    ['module nhd-0420cv', 1, 'did you mean nhd-0420cw?'],
    ['bus spi\nmodule so1602a', 1, 'so1602a has no bus "spi"'],
    ['\naddress 27', 2, '3C or 3D'],
    ['address 78\nmodule rs0012-16x2\ni2c 3C', 3, 'needs the bus i2c'],
    ['i2c F0', 1, 'leave out the R/W bit'],
    ['clock 1GHz', 1, 'limits'],
    ['cmd 01\nbus spi', 2, 'must come before line 1'],
    ['bus spi\nbus i2c', 2, 'already set otherwise at line 1'],
    ['nibble 3', 1, 'needs the bus 6800-4 or 8080-4'],
    ['bus spi\nbits 012', 2, '0 and 1'],
    ['module so1602a\nio 5V', 2, 'runs on 3.3V alone'],
    ['module so1602a\nio 5.0 v', 2, '3.3V alone'],
    ['io 12V', 1, 'I/O supply'],
    ['end', 1, 'no repeat'],
    ['poll\nrepeat 2\npoll', 2, 'no end'],
    ['expect row 0 ""', 1, 'from 1 to 4'],
    ['expect row 5 ""', 1, 'from 1 to 4'],
    ['expect dots 99 0 "##"', 1, 'off the glass'],
    ['expect dots 0 32 "#"', 1, 'off the glass'],
    ['expect dots 0 0 "x"', 1, '# for lit'],
    ['expect warning bus-timeing', 1, 'did you mean bus-timing?'],
    ['repeat 10000\nrepeat 10000\npoll\nend\nend', 3, 'limit'],
    ['repeat 99999999999\nend', 1, 'limit'],
    ['read data 99999999999', 1, 'limit'],
    ['repeat 100\nwait 7s\nend', 2, '--max-time raises it'],
    ['repeat 1\n'.repeat(65), 65, 'limit'],
    [`#${'.'.repeat(2 ** 20)}`, 1, 'limit'],
  ])('fault %#', (text, line, cause) => {
    const fault = { name: 'InputError', where: { file: 'a.oled', line }, reason: expect.stringContaining(cause) };
    expect(() => parseScript(text, { file: 'a.oled' })).toThrow(expect.objectContaining(fault));
  });
});

test('a loop that never runs costs nothing, and the time limit can be raised', () => {
  expect(parseScript('repeat 0\nrepeat 99999999999\nwait 1min\nend\nend').statements).toHaveLength(1);
  expect(parseScript('wait 11min', { maxTimeNs: 1e12 }).statements).toHaveLength(1);
});

test('a script too long to keep parsed has the same statements, lines and loops', () => {
  const flat = (block) => [...block].flatMap(({ body, ...statement }) => [statement, ...(body ? [flat(body)] : [])]);
  const scriptWith = (gap) =>
    `cmd 0C\r\nrepeat 2\rtext "a" #${gap}\n\nrepeat 3\npoll\nend\nend\nrepeat 4\nend\ndata 41`;
  const long = parseScript(scriptWith(' '.repeat(300_000))).statements;
  expect(Array.isArray(long)).toBe(false);
  expect(flat(long)).toEqual(flat(parseScript(scriptWith('')).statements));
  expect([...long].map(({ line }) => line)).toEqual([1, 2, 9, 11]);
});
