import { expect, test } from 'vitest';
import { PIN } from '../../board/pins.ts';
import { NO_ANSWER } from './capture.ts';
import { captureOf, changesOf } from './capture-fixtures.ts';

const VARS = '$scope module top $end\n$var wire 1 ! a $end\n$var wire 1 " b $end\n$upscope $end\n';
const vcd = (body, head = '$timescale 1ns $end') => `${head}\n${VARS}$enddefinitions $end\n${body}`;

test.each([
  ['a change on each line', vcd('#0\n1!\n0"\n#5\n1"\n#9\n')],
  ['changes on the line of their timestamp', vcd('#0 1! 0"\n#5 1"\n#9')],
  ['a META line first', `META samplerate: 1000000000\n${vcd('#0 1! 0"\n#5 1"\n#9\n')}`],
  ['x before any time, and #0 twice', vcd('$dumpvars x! x" $end\n#0\n1!\n#0\n0"\n#5\n1"\n#9\n')],
  ['femtoseconds, over three lines', vcd('#0 1! 0"\n#5000000 1"\n#9000000\n', '$timescale\n 1 fs\n$end')],
  ['scalars written as vectors', vcd('#0 b1 ! b0 "\n#5 B1 "\n#9\n')],
  ["VHDL's weak and unknown levels", vcd('#0 H! L"\n#2 U! -"\n#5 h"\n#9\n')],
  [
    '$dumpoff, $dumpall and $comment',
    vcd('#0 1! 0"\n#2 $dumpoff x! x" $end $comment 1" $end #5 $dumpall 1! 1" $end #9\n'),
  ],
  ['a byte-order mark and CRLF', `\ufeff${vcd('#0 1! 0"\n#5 1"\n#9\n').replaceAll('\n', '\r\n')}`],
  [
    'strings, reals, attributes and long identifiers',
    vcd(
      '#0 1! 0" sIDLE $ r1.5 long_id\n#5 1" s#7 $\n#9\n',
      '$timescale 1ns $end $attrbegin misc 02 REAL 1 $end $var string 0 $ state $end $var real 64 long_id r $end',
    ),
  ],
])('%s', (_, text) => expect(changesOf(text)).toBe('0:1 5:3 9:3'));

test('an edge at time 0 is kept apart from the starting levels', () => {
  expect(changesOf(vcd('#0 $dumpvars 1! 1" $end 0"\n#4\n'))).toBe('0:3 0:1 4:1');
});

test('times run past 32 bits', () => {
  expect(changesOf(vcd('#0 0!\n#500 1!\n', '$timescale 1s $end'))).toBe('0:0 500000000000:1');
});

test('a short vector is filled out on the left, and z pulls up only the I²C pins', () => {
  const capture = captureOf(
    '$timescale 1ns $end $var wire 3 # v[2:0] $end $enddefinitions $end #0 b110 # #1 b1 # #2 bz #\n',
  );
  const taps = [PIN.d0, PIN.d1, PIN.sda].map((pin, bit) => ({ signal: 0, bit, pin }));
  expect(Array.from(capture.samples(taps, 0), ({ levels }) => levels)).toEqual([
    PIN.d1 | PIN.sda,
    PIN.d0,
    PIN.d0 | PIN.sda | NO_ANSWER,
  ]);
});

test('the sample period comes from the stated rate, else from a coarse timescale', () => {
  const sampleNs = (head) => captureOf(vcd('', head)).sampleNs;
  expect(sampleNs('$comment Acquisition with 2/8 channels at 500 kHz $end $timescale 1 us $end')).toBe(2000);
  expect(sampleNs('$timescale 10 ns $end')).toBe(10);
  expect(sampleNs('$timescale 1 ps $end')).toBe(0);
  expect(sampleNs('$version Saleae $end $timescale 1 ns $end')).toBeUndefined();
});

test.each(['#1', '1', 'b10 ', '$comment so'])('a file that breaks off in "%s" is read up to there', (stump) => {
  expect(changesOf(vcd(`#0 0!\n#50 1!\n${stump}`))).toBe('0:0 50:1!');
});

test.each([
  [vcd('#5 1!\n#4 0!\n'), 'capture:8: time runs backwards'],
  [vcd('#0\n1?\n'), 'capture:8: no $var declares the identifier "?"'],
  [vcd('#0 b12 !\n'), 'capture:7: "b12" is not a row of bits'],
  [vcd('#zero\n'), 'capture:7: "#zero" is not a timestamp'],
  [vcd('#0 \x7f\x9b2J\n'), '"\\x7F\\x9B2J" is not a value change'],
  [vcd('', '$timescale 3 weeks $end'), 'capture:1: "3weeks" is not a timescale'],
  [vcd('#0 1!\n', ''), 'no $timescale'],
  [VARS, 'ends before $enddefinitions'],
  [vcd(`#0\n${'1'.repeat(2 ** 21)}`), 'capture:8: the length of this line is over the limit'],
  ['$scope module m $end\n'.repeat(100), 'capture:65: the depth of scopes is over the limit'],
])('refusal %#', (text, message) => expect(() => changesOf(text)).toThrow(message));
