/** Whatever a file holds, a parser gives a result or an InputError that is safe to print. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText } from '../input/decode-text.ts';
import { InputError } from '../input/input-error.ts';
import { parseFrequency, parseTime } from '../input/quantities.ts';
import { captureOf, sessionOf } from './captures/capture-fixtures.ts';
import { connect } from './captures/connect.ts';
import { arduinoPins } from './firmware/arduino-pins.ts';
import { elfOf } from './firmware/files/fixtures.ts';
import { loadProgram } from './firmware/files/program.ts';
import { ATMEGA2560 } from './firmware/mcus/atmega2560.ts';
import { parseHeldLevels } from './host-board/held-levels.ts';
import { wireHost } from './host-wiring.ts';
import { parsePinMap } from './pin-map.ts';

const RUNS = { seed: 7, numRuns: process.env.DEEP ? 20_000 : 250 };

const VCD = `$comment Acquisition with 2/8 channels at 1 MHz $end
$timescale 10 ns $end $scope module top $end $var wire 1 ! rs $end $var wire 1 " e $end
$var reg 8 # d [7:0] $end $var real 64 $ r $end $upscope $end $enddefinitions $end
#0 $dumpvars x! 0" bz # r0.5 $ $end
#10 1" b101 #
#20 0"
`;
const SIGROK_CSV =
  '; Channels (2/8): SCL, SDA\n; Samplerate: 24 MHz\nnanoseconds,logic,logic\n41,1,1\n82,1,0\n123,0,0\n';
const SALEAE_CSV = 'Time [s];"SCL";SDA\n2026-01-01T00:00:00,5Z;1;1\n2026-01-01T00:00:01,25+00:00;X;0\n';
const I2C_TABLE =
  'name,type,start_time,duration,"ack","address","read","data"\n"I2C","address",0.1,9e-05,true,0x3C,false,\n"I2C","data",0.2,9e-05,true,,,0x40\n"I2C","stop",0.3,4e-08,,,,\n';
const I2C_PACKETS =
  "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,,x,,Write,NAK\n0.2,0,x,'0',Write,ACK\n0.3,1,y,COMMA,Read,NAK\n";
const SPI_PACKETS = 'Time [s],Packet ID,MOSI,MISO\n0.1,0,0x1F,0xFF\n0.2,0,0x0C,0xFF\n0.3,1,0b0101 1111,255\n';
const SENTENCES =
  'Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to [0x78] + ACK\n0.2,I2C,0x40 + ACK\n';
const DIGILENT_CSV =
  '#Digilent WaveForms Logic Analyzer Acquisition\n#Sample rate: 1e+06Hz\n\nTime (s),RS,E,D\n0,0,1,h38\n1e-06,0,0,h38\n';
const METADATA = 'samplerate=1 MHz\nprobe1=SCL\nprobe2=SDA\nunitsize=2';
const SAMPLES = { 'logic-1-1': Uint8Array.from({ length: 64 }, (_, index) => index >> 3) };
const HEX = ':020000040000FA\n:040000000C94340028\n:02000400FFCF2C\n:00000001FF\n';

const SYNTAX = [...'\n\r\t ,;"#$[]:.-=09xb\x1b\0µ', '$end', '1e999', '99999999999999999999', '__proto__'];
const edit = fc.record({
  at: fc.nat(),
  remove: fc.oneof(fc.nat(4), fc.nat(400)),
  insert: fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...SYNTAX).map((text) => Buffer.from(text)),
  ),
  overwrite: fc.boolean(),
});

/** A good file with a few pieces cut out, put in or overwritten. */
function damaged(original) {
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((bytes, { at, remove, insert, overwrite }) => {
      const start = at % (bytes.length + 1);
      return Buffer.concat([
        bytes.subarray(0, start),
        insert,
        bytes.subarray(start + (overwrite ? insert.length : remove)),
      ]);
    }, Buffer.from(original)),
  );
}

function readCapture(bytes) {
  const capture = captureOf(bytes);
  const { taps, levels, sampleNs } = connect(capture);
  const times = Array.from(capture.samples(taps, levels), ({ timeNs }) => timeNs);
  expect(sampleNs).toBeGreaterThanOrEqual(0);
  expect(times.filter((timeNs, index) => !Number.isInteger(timeNs) || timeNs < times[index - 1])).toEqual([]);
}

test.each([
  ['VCD', VCD, readCapture],
  ['sigrok CSV', SIGROK_CSV, readCapture],
  ['Saleae CSV', SALEAE_CSV, readCapture],
  ['Digilent CSV', DIGILENT_CSV, readCapture],
  ['table of frames', I2C_TABLE, readCapture],
  ['table of I²C', I2C_PACKETS, readCapture],
  ['table of SPI', SPI_PACKETS, readCapture],
  ['list of decoded protocols', SENTENCES, readCapture],
  ['zip', sessionOf(METADATA, SAMPLES), readCapture],
  ['sigrok metadata', METADATA, (bytes) => readCapture(sessionOf(`${bytes}`, SAMPLES))],
  ['Intel HEX', HEX, loadProgram],
  ['ELF', elfOf({ 0: [0xff, 0xcf], 8454144: [42] }, 'atmega328p'), loadProgram],
  ['UTF-16', Buffer.from('\ufefftext "Grüße"\r\n', 'utf16le'), decodeText],
  ['time', '1,5 ms', (bytes) => expect(Number.isSafeInteger(parseTime(`${bytes}`))).toBe(true)],
  ['frequency', '400.5 kHz', (bytes) => expect(parseFrequency(`${bytes}`)).toBeGreaterThan(0)],
  ['--map for a capture', 'rs=top.rs,d=d[7:4]', (bytes) => connect(captureOf(VCD), parsePinMap(`${bytes}`))],
  [
    '--map for a Mega',
    'rs=A0,e=PB1,d=4-7',
    (bytes) => wireHost(arduinoPins(ATMEGA2560), '6800-4', parsePinMap(`${bytes}`)),
  ],
  ['--input', '7=1,A0=2.5V@30ms', (bytes) => parseHeldLevels(`${bytes}`)],
])('damaged %s', (_, original, parse) => {
  parse(Buffer.from(original));
  const outcomes = new Set();
  const survives = fc.property(damaged(original), (bytes) => {
    try {
      parse(bytes);
      outcomes.add('read');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/\p{Cc}/u);
      outcomes.add('refused');
    }
  });
  fc.assert(survives, RUNS);
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
