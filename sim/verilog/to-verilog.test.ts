import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { binary, decimal, hex } from '../hdl/radix.ts';
import { concat, defineModule, input, mux, named, output, Synchronizer, states, table, toVerilog } from '../index.ts';

const readSource = (file) => readFileSync(file, 'utf8');

const Light = states('light', ['RED', 'GREEN', 'AMBER']);

/**
 * A pedestrian crossing.
 * It rests at green.
 */
const Crossing = defineModule(
  'crossing',
  {
    rst: input(1),
    /** High while somebody waits. */
    button: input(1),
    lamps: output(3),
  },
  (m, io) => {
    const light = m.reg('light', Light, { init: Light.GREEN });
    // Clocks since the light changed.
    const time = m.reg('time', 4);
    /** The button knows nothing of our clock. */
    const pressed = m.instance('pressed', Synchronizer, { d: io.button }).q;
    const lamps = [
      [Light.RED, 4],
      [Light.AMBER, 2],
    ];
    m.assign(io.lamps, table(light, lamps, 1));
    m.next(time, time.add(1));
    m.switch(light)
      .case(Light.GREEN, () => m.when(pressed.and(time.gte(10)), () => m.next(light, Light.AMBER)))
      .case(Light.AMBER, () => m.next(light, Light.RED))
      .otherwise(() => m.next(light, mux(time.all(), Light.GREEN, light)));
  },
);

/** The lines between the ports and the end of a module with inputs `a`, `b` and `c` and the output `y`. */
function bodyOf(width, describe) {
  const ports = { a: input(4), b: input(4), c: input(1), y: output(width) };
  const text = toVerilog(defineModule('block', ports, describe)).get('block.v');
  return /\n\);\n(.*?)(\n {2}\/\/ This block has no use|endmodule)/s.exec(text)[1].trim();
}

test('a module keeps its names, comments, states and tables', () => {
  const files = toVerilog(Crossing, { readSource });
  expect([...files.keys()]).toEqual(['crossing.v', 'synchronizer.v']);
  expect(files.get('crossing.v')).toMatchInlineSnapshot(`
    "\`default_nettype none

    // Icarus takes each first level as an edge from X. The hardware has no edge at time 0.
    \`ifndef AFTER_TIME_0
      \`ifdef __ICARUS__
        \`define AFTER_TIME_0 if ($realtime > 0)
      \`else
        \`define AFTER_TIME_0
      \`endif
    \`endif

    // A pedestrian crossing.
    // It rests at green.
    module crossing (
      input  wire       clk,
      input  wire       rst,
      // High while somebody waits.
      input  wire       button,
      output wire [2:0] lamps
    );

      // light
      localparam [1:0] RED   = 2'd0;
      localparam [1:0] GREEN = 2'd1;
      localparam [1:0] AMBER = 2'd2;

      reg [1:0] light = GREEN;

      // Clocks since the light changed.
      reg [3:0] time_ = 4'd0;

      // From pressed.
      wire pressed_q;

      function [2:0] lamps_for(input [1:0] i_light);
        case (i_light)
          RED:     lamps_for = 3'd4;
          AMBER:   lamps_for = 3'd2;
          default: lamps_for = 3'd1;
        endcase
      endfunction
      assign lamps = lamps_for(light);

      // The button knows nothing of our clock.
      synchronizer pressed (
        .clk (clk),
        .rst (rst),
        .d   (button),
        .q   (pressed_q)
      );

      always @(posedge clk or posedge rst) \`AFTER_TIME_0 begin
        if (rst) begin
          light <= GREEN;
          time_ <= 4'd0;
        end else begin
          time_ <= time_ + 4'd1;
          case (light)
            GREEN:   if (pressed_q && time_ >= 4'd10) light <= AMBER;
            AMBER:   light <= RED;
            default: light <= &time_ ? GREEN : light;
          endcase
        end
      end

    endmodule

    \`default_nettype wire
    "
  `);
});

test('a source that cannot be read costs only its comments', () => {
  const unreadable = () => readSource('/no/such/file');
  expect(toVerilog(Crossing, { readSource: unreadable })).toEqual(toVerilog(Crossing));
  expect(toVerilog(Crossing).get('crossing.v')).not.toContain('pedestrian');
});

test.each([
  ['a + b - a', 4, ({ a, b }) => a.add(b).sub(a)],
  ["a - (b + 4'd1)", 4, ({ a, b }) => a.sub(b.add(1))],
  ["(a & 4'hC) | ~b", 4, ({ a, b }) => a.and(12).or(b.not())],
  ["a + 4'd1 == b && !c", 1, ({ a, b, c }) => a.add(1).eq(b).and(c.not())],
  ['(c && a[0]) || !(|b)', 1, ({ a, b, c }) => c.and(a.bit(0)).or(b.any().not())],
  ['c ? a : a < b ? b : a >> 1', 4, ({ a, b, c }) => mux(c, a, mux(a.lt(b), b, a.shr(1)))],
  ["{2'd0, {2{c}}, a}", 8, ({ a, c }) => concat(c, c, a).extend(8)],
  ["b < 4'd4 && a[b[1:0]]", 1, ({ a, b }) => a.bit(b)],
  ["c ? 7'h67 : 7'b0000101", 7, ({ c }) => mux(c, hex(0x67), binary(5))],
  ["c ? 8'd100 : 8'h64", 8, ({ c }) => mux(c, decimal(100), 100)],
])('writes %s', (expected, width, value) => {
  expect(bodyOf(width, (m, io) => m.assign(io.y, value(io)))).toBe(`assign y = ${expected};`);
});

test('what Verilog cannot slice is named after the signal that it serves', () => {
  expect(bodyOf(2, (m, { a, b, y }) => m.assign(y, a.add(b).bits(3, 2)))).toMatchInlineSnapshot(`
    "wire [3:0] y_sum = a + b;
      assign y = y_sum[3:2];"
  `);
});

test('a named number is declared once, whatever the widths at which it is used', () => {
  const ROWS = named('ROWS', 16);
  const body = bodyOf(8, (m, { a, b, y }) => {
    m.assign(y, mux(a.eq(ROWS.minus(1)), ROWS, b.sub(ROWS.minus(2)).extend(8)));
  });
  expect(body).toMatchInlineSnapshot(`
    "localparam [4:0] ROWS = 5'd16;

      assign y = a == ROWS[3:0] - 4'd1 ? {3'b0, ROWS} : {4'd0, b - (ROWS[3:0] - 4'd2)};"
  `);
  expect(() => bodyOf(4, (m, { y }) => m.assign(y, ROWS))).toThrow('16 does not fit in 4 bits');
});

test('a function takes only the bits that it reads, under names of its own', () => {
  const body = bodyOf(1, (m, { a, b, y }) => {
    const rows = [b.bit(0), b.bit(2), b.bit(3), 1].map((result, code) => [code, result]);
    m.assign(y, table(a.bits(3, 1), rows, 0));
  });
  expect(body).toMatchInlineSnapshot(`
    "function y_for(input [2:0] i_a_3_1, input [1:0] i_b_3_2, input i_b);
        case (i_a_3_1)
          3'd0:    y_for = i_b;
          3'd1:    y_for = i_b_3_2[0];
          3'd2:    y_for = i_b_3_2[1];
          3'd3:    y_for = 1'b1;
          default: y_for = 1'b0;
        endcase
      endfunction
      assign y = y_for(a[3:1], b[3:2], b[0]);"
  `);
});

test('with a file of defines, states that pass through a port are declared there, and other states where they are used', () => {
  const Lamp = defineModule('lamp', { light: input(Light), on: output(1) }, (m, io) => {
    m.assign(io.on, io.light.eq(Light.RED));
  });
  const Mode = states('mode', ['DAY', 'NIGHT']);
  const Top = defineModule('road', {}, (m) => {
    m.instance('lamp', Lamp, { light: mux(m.reg('mode', Mode).eq(Mode.DAY), Light.GREEN, Light.AMBER) });
  });
  const files = toVerilog(Top, { definesFile: true });
  expect([...files.keys()]).toEqual(['00_defines.v', 'road.v', 'lamp.v']);
  expect(files.get('00_defines.v')).toContain("`define ROAD_LIGHT_GREEN 2'd1");
  expect(files.get('lamp.v')).toMatch(/`include "00_defines.v".*light == `ROAD_LIGHT_RED/s);
  expect([...files.values()].join().match(/localparam \w+/g)).toEqual(['localparam DAY']);
});

test('a memory has power-up contents, and addresses beyond its depth read 0 and are not written', () => {
  const body = bodyOf(4, (m, { a, b, c, y }) => {
    const ram = m.memory('ram', { width: 4, depth: 10, init: 5 });
    m.when(c, () => m.write(ram, a, b));
    m.next(m.reg(y), ram.at(b));
  });
  expect(body).toMatchInlineSnapshot(`
    "reg [3:0] ram [0:9];
      integer ram_at;
      initial for (ram_at = 0; ram_at < 10; ram_at = ram_at + 1) ram[ram_at] = 4'd5;

      always @(posedge clk) \`AFTER_TIME_0 begin
        if (c && a < 4'd10) ram[a] <= b;
        y <= b < 4'd10 ? ram[b] : 4'd0;
      end"
  `);
});

test('long expressions are wrapped', () => {
  const body = bodyOf(1, (m, { a, b, y }) => m.assign(y, a.oneOf(b, ...Array(16).keys())));
  expect(body.split('\n').map((line) => line.length <= 100)).toEqual([true, true, true]);
});

test('equal instances share a file, and one that differs gets its own, with its own ROM', () => {
  const rom = (contents) =>
    defineModule('font', { code: input(1), dots: output(5) }, (m, io) => {
      m.assign(io.dots, m.rom('glyphs', 5, contents).at(io.code));
    });
  const Top = defineModule('top', { code: input(1) }, (m, io) => {
    for (const [name, last] of Object.entries({ left: 31, right: 31, bold: 7 })) m.instance(name, rom([1, last]), io);
  });
  const files = toVerilog(Top);
  expect([...files.keys()]).toEqual(['top.v', 'font.v', 'font_glyphs.hex', 'font_bold.v', 'font_bold_glyphs.hex']);
  expect(files.get('font_bold.v')).toContain('initial $readmemh("font_bold_glyphs.hex", glyphs);');
  expect(files.get('font_bold_glyphs.hex')).toBe('01\n07\n');
  expect(files.get('top.v').match(/font\w* \w+ \(/g)).toEqual(['font left (', 'font right (', 'font_bold bold (']);
});

test('a probe has no Verilog', () => {
  const Bench = defineModule('bench', {}, (m) => {
    m.instance('sync', Synchronizer, { d: 0 });
    m.probe('sync.metastable');
  });
  expect(() => toVerilog(Bench)).toThrow("bench.sync_metastable is a testbench's probe");
});

test('for a simulator, a probe is a hierarchical name', () => {
  const Outer = defineModule('outer', {}, (m) => m.instance('time', Synchronizer, { d: 0 }));
  const Bench = defineModule('bench', {}, (m) => {
    m.instance('outer', Outer, {});
    m.probe('outer.time.q');
  });
  expect(toVerilog(Bench, { forSimulation: true }).get('bench.v')).toContain('= outer.u_time.q;');
});

test('both stages of a synchroniser are marked, and no other register', () => {
  const text = [...toVerilog(Crossing).values()].join();
  expect([...text.matchAll(/ASYNC_REG = "TRUE" \*\)\n.*reg +(\w+)/g)].map(([, name]) => name)).toEqual([
    'q',
    'metastable',
  ]);
});

test('a single file holds its ROM, and names its inner modules after the top', () => {
  const Font = defineModule('font', { code: input(1), dots: output(5) }, (m, io) => {
    m.assign(io.dots, m.rom('glyphs', 5, [1, 31]).at(io.code));
  });
  const Top = defineModule('top', { code: input(1) }, (m, io) => m.instance('font', Font, io));
  const [[file, text], ...others] = toVerilog(Top, { singleFile: true, header: 'Made here.' });
  expect([file, others, text.match(/^module \w+/gm)]).toEqual(['top.v', [], ['module top', 'module top_font']]);
  expect(text).toMatch(/^\/\/ Made here\.\n.*GLYPHS_0 = \{16'h011F\};/s);
});
