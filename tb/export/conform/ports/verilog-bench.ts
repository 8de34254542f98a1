import { declare } from '../../harness.ts';
import { BENCH_BITS, CASCADE, CONVERTER_CLOCKS, inputFields } from '../pinout.ts';
import type { Target } from '../target.ts';

export const BENCH = 'conform_tb';
/** A bench shows that it is alive after so many samples. */
export const HEARTBEAT = 512;

export const FILE_FORMATS = [
  'It plays NAME.in, and writes NAME.out for oled-rtl to judge. The first line of NAME.in is the length of half a',
  'period of clk. Each other line has the inputs as one number, how long they stand, and for how many periods clk then',
  'runs; if the fourth number is not 0, it waits for so many rows instead, and at most that long for each. Lengths are',
  'nanoseconds, or cycles of sys_clk. Each line of NAME.out has the line being played, the edges of clk, and the outputs.',
];

/**
 * A bench in Verilog-2005. It plays the file that `+test=NAME` names, or with `tests` all those at once, each on a copy
 * of the port.
 */
export function verilogBench(target: Target, top: string, tests?: string[]): string {
  const { pinout, recorded } = target;
  const hasSysClock = target.has('sys_clk');
  const fields = inputFields(pinout).filter(({ name }) => target.has(name));
  const inputs = Object.fromEntries(fields.map(({ name, low, width }) => [name, `pins[${low}+:${width}]`]));
  const links = Object.entries(pinout.cascades ? CASCADE : {});
  const outputs = Object.keys(recorded).filter((name) => name !== 'slave_seg');
  const same = (names: string[]) => Object.fromEntries(names.map((name) => [name, name]));
  const place = (instance: string, ports: Record<string, string>) => {
    const connected = Object.entries(ports).filter(([port]) => target.has(port));
    return `  ${top} ${instance} (\n${connected.map(([port, net]) => `    .${port}(${net})`).join(',\n')}\n  );\n`;
  };
  const master = place('port', {
    ...{ clk: `pins[${BENCH_BITS.clk}]`, sys_clk: 'sys_clk', ...inputs, ...same(outputs) },
    ...Object.fromEntries(
      links.flatMap(([from, to]) => [
        [from, "1'b0"],
        [to, to],
      ]),
    ),
  });
  const inCascade = (net: string) => `${net} & pins[${BENCH_BITS.cascade}]`;
  const slave = place('slave', {
    ...{ clk: inCascade(`pins[${BENCH_BITS.clk}]`), sys_clk: inCascade('sys_clk'), ...inputs },
    ...Object.fromEntries(links.map(([from, to]) => [from, inCascade(to)])),
    ...{ ms: "1'b0", csb: "1'b1", scl: "1'b1", sda: "1'b1", seg: 'slave_seg' },
  });
  const seen = Object.keys(recorded).map((name) =>
    CONVERTER_CLOCKS.includes(name) ? `${name} & pins[${BENCH_BITS.converters}]` : name,
  );
  const width = Object.values(recorded).reduce((sum, each) => sum + each);
  const pass = (length: string) =>
    hasSysClock ? `repeat (${length}) begin #5 sys_clk = 1'b1; #5 sys_clk = 1'b0; end` : `#(${length});`;
  const players = (tests ?? ['']).map((name, at) => `  conform_player #("${name}") player${at} (done[${at}]);`);

  return `\`timescale 1ns / 1ps

// The bench of oled-rtl conform.
${FILE_FORMATS.map((line) => `// ${line}`).join('\n')}
module ${BENCH};
  wire [${players.length - 1}:0] done;
${players.join('\n')}
  always @(done) if (&done) $finish;
endmodule

module conform_player #(parameter NAME = "") (output reg done = 1'b0);
  reg [31:0] pins;
  reg sys_clk = 1'b0;
${Object.entries({ ...recorded, ...Object.fromEntries(links.map(([, to]) => [to, 1])) })
  .map(([name, bits]) => declare('wire', bits, name))
  .join('\n')}
  wire [${width - 1}:0] seen = {${seen.join(', ')}};

${master}${target.cascades ? `\n${slave}` : ''}
  reg [8*1024-1:0] name, path;
  reg [${width - 1}:0] last;
  reg [${recorded.com - 1}:0] last_com = 0;
  reg [31:0] next_pins;
  integer source, sink, half, hold, clocks, rows;
  integer line = 0, rows_left = 0, edges_left = 0, edges = 0, quiet = 0;

  task record;
    begin
      $fwrite(sink, "%0d %0d %b\\n", line, edges, seen);
      last = seen;
    end
  endtask

  task sample;
    begin
      if (seen !== last || quiet == 0) begin
        record;
        if (com !== last_com && com !== 0) begin
          last_com = com;
          if (rows_left > 0) edges_left = edges_left % 2 + (rows_left > 1 ? 2 * clocks : 0);
          rows_left = rows_left - 1;
        end
      end
      if (quiet == 0) $fflush(sink);
      quiet = quiet == ${HEARTBEAT} ? 0 : quiet + 1;
    end
  endtask

  initial begin
    if (!$value$plusargs("test=%s", name)) name = NAME;
    $sformat(path, "%0s.in", name);
    source = $fopen(path, "r");
    $sformat(path, "%0s.out", name);
    sink = $fopen(path, "w");
    if ($fscanf(source, "%d\\n", half) == 1)
      while ($fscanf(source, "%d %d %d %d\\n", next_pins, hold, clocks, rows) == 4) begin
        if (line > 0 && next_pins[0] != pins[0]) edges = edges + 1;
        pins = next_pins;
        ${pass('hold')}
        sample;
        rows_left = rows;
        edges_left = 2 * clocks;
        while (edges_left > 0) begin
          pins = pins ^ 1;
          edges = edges + 1;
          edges_left = edges_left - 1;
          ${pass('half')}
          sample;
        end
        if (clocks > 0) record;
        line = line + 1;
      end
    $fwrite(sink, "end %0d\\n", line);
    $fclose(sink);
    done = 1'b1;
  end
endmodule
`;
}
