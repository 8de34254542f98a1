import { describe, expect, test } from 'vitest';
import { hexByte } from '../../../input/hex.ts';
import { replayOf } from '../capture-fixtures.ts';

const hex = (byte) => `0x${hexByte(byte)}`;
const binary = (byte) => `0b  ${byte.toString(2).padStart(8, '0').replace(/^..../, '$&  ')}`;
const ascii = (byte) =>
  ({ 32: "' '", 44: 'COMMA' })[byte] ?? (byte > 32 && byte < 127 ? String.fromCharCode(byte) : `'${byte}'`);
const codes = (text) => Array.from(Buffer.from(text));

/** A row for each word, 100 µs apart, and 2 ms more between frames. */
function table(heading, frames, rowsOf) {
  let timeUs = 0;
  const rows = frames.flatMap((frame, packet) => {
    timeUs += 2000;
    return rowsOf(frame, packet).map((row) => {
      timeUs += 100;
      return row.replace('TIME', `${timeUs / 1e6}`);
    });
  });
  return `${[heading, ...rows].join('\n')}\n`;
}

const TEXT = '5, "x" 7';
const shown = (content, options = {}) => {
  const { text, diagnostics } = replayOf(content, { module: 'so1602a', ...options }).result;
  return [text[0].trimEnd(), ...diagnostics.map(({ code }) => code)];
};

describe('decoded I²C', () => {
  const WRITES = [
    [0x00, 0x0c],
    [0x40, ...codes(TEXT)],
  ];
  const PACKETS = 'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK';
  const packets = (address, radix, idOf = String) =>
    table(PACKETS, WRITES, (bytes, id) =>
      bytes.map((byte) => `TIME,${idOf(id)},${radix(address)},${radix(byte)},Write,ACK`),
    );
  const messages = (rows) =>
    table('Time[s],Packet ID,Address,Read/Write,Data', rows, ([address, direction, bytes], id) => [
      `TIME,${id},${hex(address)},${direction},${bytes.map(hex).join(' ')}`,
    ]);
  const frames = (radix, other = []) =>
    table('name,type,start_time,duration,"data","ack","address","read"', WRITES, (bytes) => [
      '"I2C","start",TIME,4e-08,,,,',
      `"I2C","address",TIME,9e-06,,true,${radix(0x3c)},false`,
      ...other,
      ...bytes.map((byte) => `"I2C","data",TIME,9e-06,${radix(byte)},true,,`),
      '"I2C","stop",TIME,4e-08,,,,',
    ]);

  test.each([
    ['with 7-bit addresses', packets(0x3c, hex)],
    ['with 8-bit addresses', packets(0x78, hex)],
    ['in decimal', packets(0x78, String)],
    ['in binary', packets(0x3c, binary)],
    ['in ASCII', packets(0x3c, ascii)],
    ['in ASCII and hexadecimal', packets(0x78, (byte) => `${ascii(byte)} (${hex(byte)})`)],
    ['with every packet numbered 0', packets(0x3c, hex, () => '0')],
    ['with no packet numbered', packets(0x3c, hex, () => '')],
    ['between the fences of a post', `\`\`\`csv\n${packets(0x3c, hex)}\`\`\`\n`],
    ['with semicolons and decimal commas', packets(0x3c, hex).replaceAll(',', ';').replaceAll('.', ',')],
    ['with a message in each row', messages(WRITES.map((bytes) => [0x78, 'Write', bytes]))],
    ['as frames, too fast for the chip', frames(hex)],
    [
      'as frames in ASCII',
      frames((byte) => (byte < 32 ? `\\x${hexByte(byte)}` : `"${String.fromCharCode(byte).replace('"', '""')}"`)),
    ],
    ['as frames among those of a serial port', frames(hex, ['"Async Serial","data",TIME,1e-04,0x21,,,'])],
    ['as frames with a space after each comma', frames(hex).replaceAll(',', ', ')],
    ['as frames without START and STOP', frames(hex).replace(/^"I2C","st.*\n/gm, '')],
    [
      'as sentences',
      table('Time [s], Analyzer Name, Decoded Protocol Result', WRITES, (bytes) => [
        'TIME,I2C,Setup Write to [x] + ACK',
        ...bytes.map((byte) => `TIME,I2C,${ascii(byte)} + ACK`),
      ]),
    ],
  ])('%s', (_, content) => expect(shown(content)).toEqual([TEXT]));

  test('whole messages may read, call other chips, and come faster than 100 kHz allows', () => {
    const long = [0x78, 'W', [0x40, ...codes('x'.repeat(30))]];
    const status = (byte) => [
      [0x78, 'W', [0x00, 0x0c]],
      long,
      [0xd0, 'W', []],
      [0x78, 'W', [0x00]],
      [0x79, 'R', [byte]],
    ];
    const { reads, timeNs } = replayOf(messages(status(0x2a)), { module: 'so1602a' }).result;
    expect([reads, timeNs < 30e6]).toEqual([[0x2a], true]);
    expect(shown(messages(status(0x2a)))).toEqual(['x'.repeat(16)]);
    expect(shown(messages(status(0x05)))).toContain('answer-differs');
  });

  test('reads and acknowledges are compared with the model', () => {
    const reading = (byte) => `${packets(0x78, hex)}0.1,2,0x78,0x00,Write,ACK\n0.1003,3,0x79,${byte},Read,NAK\n`;
    expect(shown(reading('0x08'))).toEqual([TEXT]);
    expect(shown(reading('0x09'))).toEqual([TEXT, 'answer-differs']);
    expect(shown(`${packets(0x78, hex)}0.1,,0x78,,Write,NAK\n`)).toEqual([TEXT, 'answer-differs']);
  });

  test('a table that breaks off is played up to there', () => {
    expect(shown(packets(0x3c, hex).slice(0, -12))).toEqual([TEXT.slice(0, -2), 'partial-frame']);
  });

  test.each([
    [`${PACKETS}\n0.1,0,0x3C,0x141,Write,ACK\n`, 'capture:2: "0x141" is not a number of 8 bits'],
    [`${PACKETS}\n0.2,0,0x3C,0,Write,ACK\n0.1,0,0x3C,0,Write,ACK\n`, 'capture:3: time runs backwards'],
    [`${PACKETS}\nsoon,0,0x3C,0,Write,ACK\n`, 'capture:2: "soon" is not a time'],
    [frames(hex).replace('"stop"', '"halt"'), 'capture:6: the type of this row'],
    [`${PACKETS}\n0.1,0,0x3C\n`, 'capture:2: this row has 3 cells'],
    ['name,type,start_time,duration,data\nSerial,data,0.1,0.001,0x41\n', 'no I²C or SPI transfer'],
  ])('refusal %#', (content, message) => expect(() => shown(content)).toThrow(message));
});

describe('decoded SPI', () => {
  const reversed = (byte) => Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);
  const nibbles = (bytes) => bytes.flatMap((byte) => [byte & 0xf, byte >> 4]);
  const LOW_FIRST = [
    [0x1f, ...nibbles([0x2a, 0x06, 0x28, 0x0c])],
    [0x5f, ...nibbles(codes(TEXT))],
  ];
  const TOP_FIRST = LOW_FIRST.map((frame) => frame.map(reversed));
  const WINSTAR = [[], [], [], [], [], [0x38], [0x06], [0x0c], ...codes(TEXT).map((byte) => [0x200 | byte])];
  const packets = (frames, idOf = String, radix = hex) =>
    table('Time [s],Packet ID,MOSI,MISO', frames, (words, id) =>
      words.map((word) => `TIME,${idOf(id)},${radix(word)},`),
    );
  const framed = (frames) =>
    table('name,type,start_time,duration,"mosi","miso"', frames, (words) => [
      '"SPI","enable",TIME,4e-08,,',
      ...words.map((word) => `"SPI","result",TIME,1e-06,${hex(word)},0xFF`),
      '"SPI","disable",TIME,4e-08,,',
    ]);

  test.each([
    ['top bit first', packets(TOP_FIRST)],
    ['low bit first', packets(LOW_FIRST)],
    ['with every packet numbered 0', packets(TOP_FIRST, () => '0')],
    ['as frames', framed(LOW_FIRST)],
  ])('of a US2066, %s', (_, content) => expect(shown(content, { module: 'nhd-0420cw' })).toEqual([TEXT]));

  test.each([
    ['in words of 10 bits', packets(WINSTAR, String, (word) => `0x${word.toString(16).padStart(4, '0')}`)],
    ['in decimal, with no packet numbered', packets(WINSTAR, () => '', String)],
    ['as frames', framed(WINSTAR)],
  ])('of an OLED-0010, %s', (_, content) => expect(shown(content, { module: 'oled0010-16x2' })).toEqual([TEXT]));
});
