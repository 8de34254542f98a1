import { expect, test } from 'vitest';
import { defineModule, input, output, states, toVerilog } from '../index.ts';

const Light = states('light', ['GREEN', 'AMBER', 'RED']);

const Lamp = defineModule('lamp', { rst: input(1), stop: input(1), light: output(Light) }, (m, io) => {
  m.next(m.reg(io.light), io.stop.extend(2));
  m.assume('nobody stops it in reset', io.rst.and(io.stop).not(), { clock: false, reset: false });
  m.rules(() => {
    m.assert('a stop shows amber', io.light.eq(Light.AMBER), { when: m.past(io.stop) });
    m.cover('2 stops', io.stop.extend(2).add(io.light).bit(1), { edge: 'falling' });
  });
});

const textOf = (options) => toVerilog(Lamp, options).get('lamp.v');

test('rules are immediate assertions with labels, and each conditional one has a cover', () => {
  expect(/`ifdef FORMAL.*`endif/s.exec(textOf({ formal: true }))[0]).toMatchInlineSnapshot(`
    "\`ifdef FORMAL
      // light
      localparam [1:0] AMBER = 2'd1;

      reg past_stop = 1'b0;
      reg past_stop_valid = 1'b0;

      wire [1:0] rule_sum = {1'b0, stop} + light;

      always @(posedge clk or posedge rst) \`AFTER_TIME_0 begin
        if (rst) begin
          past_stop <= 1'b0;
          past_stop_valid <= 1'b0;
        end else begin
          past_stop <= stop;
          past_stop_valid <= 1'b1;
        end
      end

      // nobody stops it in reset
      always @*
        nobody_stops_it_in_reset: assume (!(rst && stop));

      // a stop shows amber
      always @(posedge clk) if (!rst && past_stop_valid && past_stop) begin
        a_stop_shows_amber: assert (light == AMBER);
        a_stop_shows_amber_arises: cover (1'b1);
      end

      // 2 stops
      always @(negedge clk) if (!rst) begin
        _2_stops: cover (rule_sum[1]);
      end
    \`endif"
  `);
});

test('the rest of the text is the same with or without them', () => {
  expect(textOf({ formal: true }).replace(/`ifdef FORMAL.*`endif\n\n/s, '')).toBe(textOf());
});
