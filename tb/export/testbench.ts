import type { Design, Signal } from '../../sim/index.ts';
import { LATENCY_CLOCKS } from '../../sim/single-clock/single-clock.ts';
import { portsOf } from '../../sim/verilog/ports.ts';
import { declare, placeInBench, widthOf } from './harness.ts';
import { unpack, type Vector } from './vectors.ts';

const MOST_ERRORS = 10;
export const SEE_CONFORM =
  'This bench plays one script, and holds an edit of the export to every clock. To judge a port, use oled-rtl conform.';

/** A line of the file that the bench reads. */
export function vectorLine({ fromNs, inputs, outputs, edges, untilNs }: Vector): string {
  const expected = outputs === undefined ? '0 0' : `1 ${outputs.toString(16)}`;
  return `${fromNs} ${inputs.toString(16)} ${expected} ${edges} ${untilNs}\n`;
}

/** The vectors of a single-clock design are those of its original, so the bench makes `sys_clk` itself. */
const SYSTEM_CLOCKS = `
      // The bench checks logic, not speed: sys_clk runs just long enough for the last change to show.
      repeat (${LATENCY_CLOCKS}) begin
        #1 sys_clk = 1'b1;
        #1 sys_clk = 1'b0;
      end`;

/** A self-checking Verilog bench, `NAME_tb`, that starts from the `first` vector and plays `vectorFile`. */
export function testbench(design: Design, first: Vector, vectorFile: string): string {
  const { name } = design.top.module;
  const systemClock = design.top.find('sys_clk');
  const inputs = portsOf(design.top, 'input').filter((port) => port !== systemClock);
  const outputs = portsOf(design.top, 'output');
  const list = (ports: Signal[], prefix = '') => `{${ports.map((port) => prefix + port.name).join(', ')}}`;
  const differs = (name: string) => {
    const enable = outputs.find((port) => port.name === `${name.replace(/_out$/, '')}_oe`)?.name;
    return enable ? `((${name} ^ expected_${name}) & expected_${enable}) !== 0` : `${name} !== expected_${name}`;
  };
  const comparison = ({ name }: Signal) => `        if (${differs(name)}) begin
          $display("%0d ns: ${name} is %h, expected %h", $time / 1000, ${name}, expected_${name});
          errors = errors + 1;
        end`;

  return `\`timescale 1ps / 1ps

// Drives ${name} with recorded levels, and compares every driven output with the reference just before
// each change of an input. It prints PASS, or the first differences and FAIL.
// ${SEE_CONFORM}
//
// The levels are in ${vectorFile}, or in the file given as +vectors=FILE. Each line has:
//   the time in ns; the inputs, in hex; 1 if the outputs are to be compared; the outputs, in hex;
//   how many edges of clk follow that change no output; the time of the last of those.
module ${name}_tb;
${placeInBench(design, unpack(inputs, first.inputs))}

${outputs.map((port) => declare('reg', port.width, `expected_${port.name}`)).join('\n')}
  reg is_expected = 1'b0;
  integer checks = 0;
  integer errors = 0;

  // Changes within one nanosecond keep their order, a picosecond apart.
  task check_at(input [63:0] time_ns);
    begin${systemClock ? SYSTEM_CLOCKS : ''}
      // verilator lint_off ZERODLY
      #(time_ns * 1000 > $time ? time_ns * 1000 - $time : 1);
      // verilator lint_on ZERODLY
      if (is_expected) begin
        checks = checks + 1;
${outputs.map(comparison).join('\n')}
        if (errors >= ${MOST_ERRORS}) begin
          $display("${SEE_CONFORM}");
          $fatal(1, "FAIL: stopped after %0d differences", errors);
        end
      end
    end
  endtask

  reg [8*256-1:0] path;
  integer file;
  integer lines = 0;
  reg [63:0] from_ns, until_ns, edges, done;
${declare('reg', widthOf(inputs), 'line_inputs')}
${declare('reg', widthOf(outputs), 'line_outputs')}
  reg line_is_expected;

  initial begin
    if (!$value$plusargs("vectors=%s", path)) path = "${vectorFile}";
    file = $fopen(path, "r");
    if (file == 0) $fatal(1, "FAIL: cannot open %0s", path);
    while ($fscanf(file, "%d %h %b %h %d %d\\n",
        from_ns, line_inputs, line_is_expected, line_outputs, edges, until_ns) == 6) begin
      if (lines > 0) check_at(from_ns);
      lines = lines + 1;
      ${list(inputs)} = line_inputs;
      ${list(outputs, 'expected_')} = line_outputs;
      is_expected = line_is_expected;
      for (done = 1; done <= edges; done = done + 1) begin
        check_at(from_ns + (until_ns - from_ns) * done / edges);
        ${design.top.find('clk') ? 'clk = !clk;' : ''}
      end
    end
    check_at(until_ns + 1);
    if (checks == 0 || !$feof(file)) $fatal(1, "FAIL: cannot read line %0d of %0s", lines + 1, path);
    if (errors == 0) $display("PASS: %0d checks", checks);
    $display("${SEE_CONFORM}");
    if (errors > 0) $fatal(1, "FAIL: %0d differences", errors);
    $finish(0);
  end
endmodule
`;
}
