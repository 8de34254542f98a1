import { expect, test } from 'vitest';
import { editedExport, judged } from './fixtures.ts';

/** Each takes another reading of a topic under "Assumed" in docs/us2066.md. */
const OTHER_READINGS = {
  'Power-up': [
    "bytes_at < 64; bytes_at = bytes_at + 1) bytes[bytes_at] = 8'd0;",
    'bytes_at < 64; bytes_at = bytes_at + 1) bytes[bytes_at] = bytes_at;',
  ],
  'OPR=00': ["2'd0:    custom_codes_for = 8'h10;", "2'd0:    custom_codes_for = 8'h08;"],
  'RAM read': ["else if (write) shows_id <= 1'b0;", "else if (write || ram_read) shows_id <= 1'b0;"],
  'Shift, scroll': ['HS[line] && !DHP ?', 'HS[line] ?'],
  'Fewer than four lines': ['BDC ? row : ~row;', 'BDC ? row : last_row - row;'],
  Fade: ["{steps, 3'd0};", "{steps, 2'd0} + {steps, 1'd0};"],

  Arguments: [
    "11'b?_?_?_0000_0000, 11'b1_?_?_1101_1111: command_for = NO_OPERATION;",
    "11'b1_?_?_1101_1111: command_for = VCOMH_LEVEL;",
  ],
};

const BLINKS_AT_ONCE = ['if (sample) blinking <= phase;', 'blinking <= !phase;'];

/** The panel's pins come 16,384 clocks late, which is over three frames. */
const LATE_PANEL = [
  ['.seg       (seg),', '.seg       (early[99:0]),'],
  ['.com       (com)', '.com       (early[131:100])'],
  ['.phase     (phase)', '.phase     (early[133:132])'],
  ['.fr            (fr),', '.fr            (early[134]),'],
  ['.contrast      (contrast),', '.contrast      (early[142:135]),'],
  [
    '  wire [7:0] read_data;\n  wire busy;',
    `wire [7:0] read_data;
    wire busy;
    wire [142:0] early;
    reg [142:0] delayed [0:16383];
    reg [13:0] slot = 0;
    always @(posedge clk) {delayed[slot], slot} <= {early, slot + 14'd1};
    assign {contrast, fr, phase, com, seg} = delayed[slot];`,
  ],
];

test('a US2066 that is frames late, and takes other readings of what is assumed, conforms and has them listed', async () => {
  const port = await editedExport('us2066', [...Object.values(OTHER_READINGS), BLINKS_AT_ONCE, ...LATE_PANEL]);
  const { status, faults, assumed } = await judged(...port, '--bus', '8080-4');
  expect({ status, faults }).toEqual({ status: 0, faults: {} });
  expect(assumed.map(({ topic }) => topic)).toEqual(expect.arrayContaining(Object.keys(OTHER_READINGS)));
});
