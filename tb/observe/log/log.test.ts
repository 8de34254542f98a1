import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { runScript } from '../../stimulus/script/run-script.ts';
import { titleOf } from './meanings.ts';

/** The log of a script, without its times and lines. */
function logOf(script, options) {
  const lines = [];
  runScript(script.replaceAll(';', '\n'), { ...options, log: (line) => lines.push(line) });
  return `\n${lines.map((line) => line.replace(/.*?line \d+ +/, '')).join('\n')}\n`;
}

test('a line gives the time, the byte and its meaning as soon as the byte has crossed', () => {
  const lines = [];
  createBench({ bus: '6800-8', log: (line) => lines.push(line) })
    .wait('1ms')
    .command(0x0c);
  expect(lines).toEqual(['     1.000063 ms  cmd    0Ch  Display On/Off Control: D=1 C=0 B=0']);
});

test('a US2066 byte is decoded under IS, RE, SD and the font', () => {
  const script = `cmd C0 2A C0 40 72; data 04; cmd 79 81 C0 D9 F1 23 31; data 41; cmd 78 1D 29 2A 13 28 48; data 15; cmd 80;
    text "é①"; read status 2; cmd 80; read data 2; cmd 94; data 41; i2c 3C 00 01; reset; power vdd off`;
  expect(logOf(script)).toMatchInlineSnapshot(`
    "
    cmd    C0h  Set DDRAM Address: 40h
    cmd    2Ah  Function Set: N=1 BE=0 RE=1 REV=0
    cmd    C0h  Set Scroll Quantity: SQ=0
    cmd    40h  undefined under IS=0 RE=1 SD=0
    cmd    72h  Function Selection B …
    data   04h  Function Selection B: ROM=01 OPR=00
    cmd    79h  OLED Characterization: SD=1
    cmd    81h  Set Contrast Control …
    cmd    C0h  Set Contrast Control: contrast=192
    cmd    D9h  Set Phase Length …
    cmd    F1h  Set Phase Length: phase 1=4, phase 2=15 DCLK
    cmd    23h  Set Fade Out and Blinking …
    cmd    31h  Set Fade Out and Blinking: blink, 16 frames a step
    data   41h  ignored, as SD=1
    cmd    78h  OLED Characterization: SD=0
    cmd    1Dh  Double Height / Display-dot Shift: UD=11 DH'=1
    cmd    29h  Function Set: N=1 DH=0 RE=0 IS=1
    cmd    2Ah  Function Set: N=1 BE=0 RE=1 REV=0
    cmd    13h  Shift Enable: DS=0011
    cmd    28h  Function Set: N=1 DH=0 RE=0 IS=0
    cmd    48h  Set CGRAM Address: 08h
    data   15h  CGRAM 08h ← #.#.#
    cmd    80h  Set DDRAM Address: 00h
    data   E9h  DDRAM 00h ← "é"
    data   01h  DDRAM 01h ← "①"
    status 02h  BF=0 AC=02h
    status 21h  BF=0 ID=21h
    cmd    80h  Set DDRAM Address: 00h
    read   00h  dummy read
    read   E9h  "é"
    cmd    94h  Set DDRAM Address: 14h
    data   41h  no DDRAM at 14h ← "A"
    cmd    01h  Clear Display
    reset begins
    reset ends
    VDD off
    "
  `);
});

test('an OLED-0010 byte is decoded under its mode', () => {
  const script =
    'cmd 3A 06; text "Ж"; read data; cmd 80; read data; cmd 1F 41 85; data 03; cmd 01; pace off; cmd 02; read status';
  expect(logOf(script, { module: 'oled0010-16x2', busy: 'drop' })).toMatchInlineSnapshot(`
    "
    cmd    3Ah  Function Set: DL=1 N=1 F=0 FT=10
    cmd    06h  Entry Mode Set: I/D=1 S=0
    data   A3h  DDRAM 00h ← "Ж"
    read   00h  dummy read
    cmd    80h  Set DDRAM Address: 00h
    read   A3h  "Ж"
    cmd    1Fh  Mode / Power: G/C=1 PWR=1
    cmd    41h  Set Graphic Y Address: page 1
    cmd    85h  Set Graphic X Address: column 5
    data   03h  page 1, column 5 ← ##......
    cmd    01h  Clear Display
    cmd    02h  dropped  (while busy)
    status 86h  BF=1 AC=06h
    "
  `);
});

test('an RS0012 byte is decoded under its command table', () => {
  expect(logOf('cmd 0C 03 0C 00 2D 9B 01 00 12; read status', { module: 'rs0012-16x2' })).toMatchInlineSnapshot(`
    "
    cmd    0Ch  Display On/Off Control: D=1 C=0 B=0
    cmd    03h  Command Table 2 Entry
    cmd    0Ch  RAM Access Control …
    cmd    00h  RAM Access Control: FTD=00
    cmd    2Dh  Power On/Off: BVR=1 DVR=1 DC2=0 DC1=1
    cmd    9Bh  Frame Rate Control: FROFT=27
    cmd    01h  undefined in command table 2
    cmd    00h  Command Table 2 Exit
    cmd    12h  Display Direction Control: CMS=0 SHL=0
    status 00h  AC=00h
    "
  `);
});

test.each(['us2066', 'rs0012'])('every command of the %s has a title', (chip) => {
  const transfers = ['AWAIT_ARGUMENT', 'READ_STATUS', 'READ_RAM', 'WRITE_RAM'];
  expect(PROFILES[chip].ops.names.filter((op) => titleOf(chip, op) === op)).toEqual(transfers);
});
