import { resolve } from 'node:path';
import type { Design } from '../../../../sim/index.ts';
import { portsOf } from '../../../../sim/verilog/ports.ts';
import { placeInBench } from '../../../export/harness.ts';
import { Workspace } from '../../workspace.ts';
import { drivenPorts, measure, type Peer, WORKLOAD_FILE, type Workload, workloadText } from './workload.ts';

/** Runs a design's Verilog in Icarus. It has no clock to read, so a run of no duration is timed and taken off. */
export async function buildIcarus(design: Design, trace?: string): Promise<Peer> {
  const workspace = new Workspace(`peers/icarus-${design.top.name}${trace ? '-traced' : ''}`);
  const sources = workspace.export(design);
  const run = (workload: Workload) => {
    workspace.write(WORKLOAD_FILE, workloadText(design, workload));
    return measure(workspace, 'vvp', '-n', 'model', ...(trace?.endsWith('.fst') ? ['-fst'] : []));
  };
  return async (workload) => {
    const main = workspace.write('main.v', harness(design, workload, trace));
    await workspace.run('iverilog', '-o', 'model', main, ...sources);
    const idle = await run({ ...workload, durationNs: 0 });
    const { processSeconds, peakBytes, outputs } = await run(workload);
    return { seconds: Math.max(processSeconds - idle.processSeconds, 0), peakBytes, outputs };
  };
}

function harness(design: Design, { inputs, changes, loop }: Workload, trace?: string): string {
  const ports = drivenPorts(design);
  const prints = portsOf(design.top, 'output').map(({ name }) => `    $display("output ${name} %h", ${name});`);
  return `\`timescale 1ps / 1ps
module main;
${placeInBench(design, inputs)}

  reg [63:0] edges_per_second, duration, count, loop_start, period;
  reg [63:0] edges = 1, next, offset = 0, due, port, level;
  reg [191:0] changes [0:${changes.length + (loop?.changes.length ?? 0)}];
  integer file, fields;

  // What happens within one nanosecond keeps its order, a picosecond apart.
  task reach(input [63:0] time_ns);
    #(time_ns * 1000 > $time ? time_ns * 1000 - $time : 1);
  endtask

  task run_clock_until(input [63:0] time_ns);
    while (edges * 1000000000 / edges_per_second <= time_ns) begin
      reach(edges * 1000000000 / edges_per_second);
      clk = !clk;
      edges = edges + 1;
    end
  endtask

  initial begin
    file = $fopen("${WORKLOAD_FILE}", "r");
    fields = $fscanf(file, "%d %d %d %d %d", edges_per_second, duration, count, loop_start, period);
    repeat (${ports.length}) fields = $fscanf(file, "%d", level);
    for (next = 0; next < count; next = next + 1) begin
      fields = $fscanf(file, "%d %d %d", due, port, level);
      changes[next] = {due, port, level};
    end
    ${trace ? `$dumpfile(${JSON.stringify(resolve(trace))}); $dumpvars(0, dut);` : ''}
    next = 0;
    while (next < count && changes[next][191:128] + offset <= duration) begin
      {due, port, level} = changes[next];
      run_clock_until(due + offset);
      reach(due + offset);
      case (port)
${ports.map(({ name }, at) => `        ${at}: ${name} = level;`).join('\n')}
      endcase
      next = next + 1;
      if (next == count) {next, offset} = {loop_start, offset + period};
    end
    run_clock_until(duration);
    #1;
${prints.join('\n')}
    $finish(0);
  end
endmodule
`;
}
