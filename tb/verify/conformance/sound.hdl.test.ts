import { expect, test } from 'vitest';
import { scratchFolder } from '../../cli/fixtures.ts';
import { editedExport, judged } from './fixtures.ts';

test.each([
  ['us2066', 6],
  ['oled0010', 5],
  ['rs0012', 6],
])('our %s conforms on each bus, in all that is assumed too', async (chip, buses) => {
  const { status, faults, tests, glyphs } = await judged(...(await editedExport(chip, [])), '--strict');
  expect({ status, faults }).toEqual({ status: 0, faults: {} });
  expect(tests.filter(({ name }) => name.endsWith('first-light'))).toHaveLength(buses);
  expect(glyphs.equal).toBe(glyphs.read);
});

test('the single-clock form conforms', async () => {
  const port = await editedExport('oled0010', [], '--single-clock');
  expect(await judged(...port, '--bus', '8080-4,spi', '--strict')).toMatchObject({ status: 0, faults: {} });
});

test('d_out may be 0 while it is not driven, and seg may go through one more register', async () => {
  const port = await editedExport('us2066', [
    ['.d_out     (d_out),', '.d_out     (answer),'],
    ['.seg       (seg),', '.seg       (early_seg),'],
    [
      '  wire [7:0] read_data;\n  wire busy;',
      `wire [7:0] read_data, answer;
      wire busy;
      wire [99:0] early_seg;
      reg [99:0] late_seg = 0;
      always @(posedge clk) late_seg <= early_seg;
      assign seg = late_seg;
      assign d_out = answer & d_oe;`,
    ],
  ]);
  expect(await judged(...port, '--bus', 'spi')).toMatchObject({ status: 0, faults: {} });
});

test('a port in VHDL with another structure and its own ROM conforms, and its other choices are listed', async () => {
  const port = ['tb/verify/conformance/sampled_0010.vhd', '--top', 'sampled_0010', '--out', scratchFolder()()];
  const { status, faults, assumed, glyphs } = await judged('conform', 'oled0010', ...port, '--bus', '6800-8,6800-4');
  expect({ status, faults }).toEqual({ status: 0, faults: {} });
  expect(assumed.map(({ topic }) => topic)).toEqual(expect.arrayContaining(['Row time', 'Power-up', 'Blink']));
  // Only its spaces are like ours.
  expect(glyphs).toMatchObject({ read: 960, equal: 4 });
});
