/** A model's glass, in Verilog. It gives a frame the text that the bench's `Glass` does, and a test holds it to that. */

import { UNIDENTIFIED } from '../../../rtl/fonts/charmaps.ts';
import { literal } from '../../../sim/verilog/expressions.ts';
import { SPACE, separated, wrap } from '../../../sim/verilog/text.ts';
import type { DisplayModule } from '../../board/chips/profile.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { characterOf } from '../../board/glass/characters.ts';
import { placeOf } from '../../board/glass/fetch-record.ts';
import { PLACES, ROWS } from '../../board/glass/fetch-recorder.ts';
import { comAt, scanRowAt, segAt } from '../../board/glass/layout.ts';
import { verilog, watched } from './template.ts';

const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);
const commaList = (items: string[]) => separated(items, ',', SPACE);

/** A character's UTF-8 bytes, as one number. */
const utf8 = (character: string) =>
  new TextEncoder().encode(character).reduce((high, byte) => (high << 8n) | BigInt(byte), 0n);

/** A constant of several words, of which word 0 comes first. */
function wordsOf(name: string, width: number, words: (number | bigint)[]): string {
  const list = commaList(words.map((word) => `${width}'h${word.toString(16).toUpperCase()}`));
  return wrap(0, `reg [0:${width * words.length - 1}] ${name} = {`, ...list, '};');
}

/** Which pins each dot is on, and which character each code is. */
function tables(module: DisplayModule): string {
  const { columns, rows, width, height, cellWidth } = module.glass;
  const profile = PROFILES[module.chip];
  const places = upTo(rows).flatMap((row) => upTo(columns).map((column) => placeOf(module, column, row)));
  const comPins = upTo(height).map((y) => comAt(module.glass, y));
  const scanRows = upTo(height).map((y) => scanRowAt(module.glass, y));
  const characters = profile.fonts.flatMap((font) => upTo(256).map((code) => utf8(characterOf(font, 0, code))));
  const custom = upTo(8).map((code) => utf8(characterOf(profile.fonts[0], 8, code)));

  const wirings = new Map<string, number[]>();
  for (const y of upTo(height)) {
    const pins = upTo(columns * cellWidth).map((x) => (x < width ? `seg[${segAt(module.glass, x, y)}]` : "1'b0"));
    const wiring = wrap(1, 'dots_of = {', ...commaList(pins), '};');
    wirings.set(wiring, [...(wirings.get(wiring) ?? []), y]);
  }
  const cases = [...wirings].map(([wiring, ys]) => `${wrap(0, ...commaList(ys.map(String)), ':')}\n${wiring}`);

  return verilog`
  // The COM pin and the scan's row of each row of dots, and the place of each cell among the characters that a row fetches.
  ${wordsOf('com_pins', 8, comPins)}
  ${wordsOf('scan_rows', 8, scanRows)}
  ${wordsOf('places', 8, places)}

  // The UTF-8 of each code in each font table, and of the CGRAM characters.
  ${wordsOf('characters', 32, characters)}
  ${wordsOf('custom_characters', 32, custom)}

  function [0:COLUMNS*WIDTH-1] dots_of(input integer y, input [SEGS-1:0] seg);
    case (y)
      ${cases}
      default: dots_of = 0;
    endcase
  endfunction`;
}

/** Calls the task `check_frame` at the end of each frame. */
export function glass(module: DisplayModule, pins: { seg: number; com: number }): string {
  const { columns, rows, width, height, cellWidth, cellHeight } = module.glass;
  const texts = upTo(rows).map(
    (row) => `wire [8*COLUMNS-1:0] text${row + 1} = ascii[${8 * columns * row}:${8 * columns * (row + 1) - 1}];`,
  );
  return verilog`
  localparam SEGS = ${pins.seg}, COMS = ${pins.com}, COLUMNS = ${columns}, ROWS = ${rows};
  localparam WIDTH = ${cellWidth}, HEIGHT = ${cellHeight}, ACROSS = ${width}, DOWN = ${height};
  localparam [31:0] SPACE = " ", UNIDENTIFIED = ${literal(utf8(UNIDENTIFIED), 32)};
  // Variables, so that Verilator does not unroll the loops over them.
  integer columns = COLUMNS, rows = ROWS, height = HEIGHT, across = ACROSS, down = DOWN, coms = COMS;

  ${tables(module)}

  // The frame under way: the SEG pins that were on with each COM pin.
  reg [SEGS-1:0] light [0:COMS-1];
  reg [COMS-1:0] selected = 0;
  reg is_exposing = 1'b0, is_lit = 1'b0, has_light = 1'b0;

  // The last whole frame.
  reg [0:COLUMNS*WIDTH-1] dots [0:DOWN-1];
  reg [0:32*COLUMNS*ROWS-1] text = {COLUMNS*ROWS{SPACE}}, printed = {COLUMNS*ROWS{SPACE}};
  reg [0:8*COLUMNS*ROWS-1] ascii = {COLUMNS*ROWS{" "}};
  ${texts}

  // The character that was fetched for a cell, if the dots on the glass are the ones that were fetched with it.
  function [31:0] character_at(input integer row, input integer column);
    integer y, pin, at;
    reg spills, is_shown, is_same, has_dots;
    reg [5:0] scroll, own, next;
    reg [7:0] code;
    reg [WIDTH-1:0] shown, fetched;
    begin
      // A cell that the edge of the glass cuts cannot be read.
      is_same = board.legible && (column + 1) * WIDTH <= ACROSS && (row + 1) * HEIGHT <= DOWN;
      {is_shown, has_dots} = {is_same && is_lit, 1'b0};
      character_at = SPACE;
      for (y = row * HEIGHT; y < row * HEIGHT + height && y < down; y = y + 1) begin
        pin = com_pins[8*y +: 8];
        at = ((board.fetch_bank ? 0 : ${ROWS}) + scan_rows[8*y +: 8]) * ${PLACES} + places[8*(row*COLUMNS+column) +: 8];
        {spills, scroll, own, code} = board.fetched[at];
        next = board.fetched[at + ${PROFILES[module.chip].fetchesPerCell}] >> 8;
        // A scrolled cell ends with the start of the next character.
        fetched = (({6'd0, own} << WIDTH) | next) >> (WIDTH - scroll % WIDTH);
        shown = dots[y][column*WIDTH +: WIDTH];
        has_dots = has_dots || shown != 0;
        if (!selected[pin] || (y == row * HEIGHT && spills)) is_shown = 1'b0;
        if (is_shown && shown != fetched) is_same = 1'b0;
        if (is_shown && y == row * HEIGHT) begin
          if (code < board.custom_codes) character_at = custom_characters[32*code[2:0] +: 32];
          else character_at = characters[32*{board.font, code} +: 32];
        end
      end
      if (!is_same) character_at = has_dots ? UNIDENTIFIED : SPACE;
    end
  endfunction

  task clear_light;
    integer pin;
    begin
      for (pin = 0; pin < coms; pin = pin + 1) light[pin] = 0;
      {selected, is_lit, has_light} = 0;
    end
  endtask

  task develop;
    integer y, at;
    reg [31:0] character;
    begin
      for (y = 0; y < down; y = y + 1) dots[y] = dots_of(y, light[com_pins[8*y +: 8]]);
      for (at = 0; at < rows * columns; at = at + 1) begin
        character = character_at(at / COLUMNS, at % COLUMNS);
        text[32*at +: 32] = character;
        ascii[8*at +: 8] = character < 128 ? character : "?";
      end
    end
  endtask

  // For your testbench: prints the dots of the last whole frame.
  task print_dots;
    integer x, y;
    for (y = 0; y < down; y = y + 1) begin
      for (x = 0; x < across; x = x + 1) $write("%c", dots[y][x] === 1'b1 ? "#" : ".");
      $display;
    end
  endtask

  wire is_scanning = board.out_of_reset && half_period != 0;
  ${watched('panel', pins.seg + pins.com + 3, ['board.seg, board.com, board.faded_out, is_scanning, board.fr'])}
  reg [SEGS+COMS+2:0] last_panel = 0;
  integer pin, row, at;
  initial forever begin
    #TICK wait (panel !== last_panel);
    #TICK;
    // A frame runs from one fall of FR to the next. Without a scan the glass is dark.
    if (!is_scanning || (last_panel[0] && !board.fr)) begin
      if (!is_scanning) clear_light;
      if (is_exposing) develop;
      if (is_exposing) check_frame(has_light);
      clear_light;
      is_exposing = is_scanning;
    end
    last_panel = panel;
    for (pin = 0; pin < coms; pin = pin + 1) if (board.com[pin]) light[pin] = light[pin] | board.seg;
    selected = selected | board.com;
    is_lit = is_lit || (board.com != 0 && !board.faded_out);
    has_light = has_light || (board.com != 0 && board.seg != 0);

    if (text != printed) begin
      for (row = 0; row < rows; row = row + 1) begin
        $write("%m row %0d \\"", row + 1);
        for (at = 4 * row * columns; at < 4 * (row + 1) * columns; at = at + 1) begin
          if (text[8*at +: 8] != 0) $write("%c", text[8*at +: 8]);
        end
        $display("\\"");
      end
      printed = text;
    end
  end`;
}
