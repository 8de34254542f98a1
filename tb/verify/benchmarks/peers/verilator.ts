import { resolve } from 'node:path';
import type { Design } from '../../../../sim/index.ts';
import { portsOf } from '../../../../sim/verilog/ports.ts';
import { Workspace } from '../../workspace.ts';
import { drivenPorts, measure, type Peer, WORKLOAD_FILE, workloadText } from './workload.ts';

/** The settings that Verilator's manual gives for the best speed, and its C++ at -O3 in place of -Os. */
const FASTEST = [
  ...['-O3', '--x-assign', 'fast', '--x-initial', 'fast', '--noassert', '--threads', '1'],
  ...['OPT_FAST', 'OPT_GLOBAL'].flatMap((group) => ['-MAKEFLAGS', `${group}=-O3`]),
];

/** Builds a design's Verilog with Verilator, around a plain loop that evaluates once for each edge or change. */
export async function buildVerilator(design: Design, trace?: string): Promise<Peer> {
  const isFst = trace?.endsWith('.fst');
  const workspace = new Workspace(`peers/verilator-${design.top.name}${trace ? `-${trace.slice(-3)}` : ''}`);
  const sources = [...workspace.export(design), workspace.write('main.cpp', harness(design))];
  const flags = ['--cc', '--exe', '--build', '-j', '2', '--prefix', 'Model', '--timescale', '1ns/1ns', '-Wno-fatal'];
  const tracing = trace ? [isFst ? '--trace-fst' : '--trace'] : [];
  await workspace.run('verilator', ...flags, ...FASTEST, ...tracing, ...sources);
  return async (workload) => {
    workspace.write(WORKLOAD_FILE, workloadText(design, workload));
    const { figure, peakBytes, outputs } = await measure(workspace, 'obj_dir/Model', resolve(trace ?? ''));
    return { seconds: figure(/^simulated in (\S+) s$/m), peakBytes, outputs };
  };
}

function harness(design: Design): string {
  const cases = drivenPorts(design).map(({ name }, at) => `    case ${at}: top.${name} = level; break;`);
  const prints = portsOf(design.top, 'output').map(({ name }) => `  print("${name}", top.${name});`);
  return `#include <chrono>
#include <cinttypes>
#include <fstream>
#include <vector>
#include "Model.h"
#if VM_TRACE_FST
#include "verilated_fst_c.h"
using Waves = VerilatedFstC;
#elif VM_TRACE
#include "verilated_vcd_c.h"
using Waves = VerilatedVcdC;
#endif

struct Change { uint64_t time, port, level; };

static void drive(Model& top, uint64_t port, uint64_t level) {
  switch (port) {
${cases.join('\n')}
  }
}

static void print(const char* name, uint64_t value) { printf("output %s %" PRIx64 "\\n", name, value); }

template <std::size_t Words> static void print(const char* name, const VlWide<Words>& value) {
  printf("output %s ", name);
  for (std::size_t word = Words; word-- > 0;) printf("%08x", value.at(word));
  printf("\\n");
}

int main(int, char** argv) {
  VerilatedContext context;
  context.threads(1);
  context.traceEverOn(VM_TRACE);
  Model top{&context};
  top.clk = 0;

  std::ifstream file("${WORKLOAD_FILE}");
  uint64_t edgesPerSecond, duration, count, loopStart, period;
  file >> edgesPerSecond >> duration >> count >> loopStart >> period;
  for (uint64_t port = 0, level; port < ${cases.length} && file >> level; port++) drive(top, port, level);
  std::vector<Change> changes(count);
  for (Change& change : changes) file >> change.time >> change.port >> change.level;
  top.eval();

#if VM_TRACE
  Waves waves;
  top.trace(&waves, 99);
  waves.open(argv[1]);
  uint64_t now = 0;
  const auto reach = [&](uint64_t time) { if (time > now) waves.dump(now); now = time; };
#else
  const auto reach = [](uint64_t) {};
#endif

  const auto start = std::chrono::steady_clock::now();
  const uint64_t whole = 1000000000 / edgesPerSecond, part = 1000000000 % edgesPerSecond;
  uint64_t edge = whole, fraction = part;
  for (uint64_t next = 0, offset = 0;;) {
    const uint64_t due = next < count ? changes[next].time + offset : UINT64_MAX;
    for (const uint64_t until = std::min(due, duration); edge <= until;) {
      reach(edge);
      top.clk = !top.clk;
      top.eval();
      edge += whole;
      if ((fraction += part) >= edgesPerSecond) { fraction -= edgesPerSecond; edge++; }
    }
    if (due > duration) break;
    reach(due);
    drive(top, changes[next].port, changes[next].level);
    top.eval();
    if (++next == count) { next = loopStart; offset += period; }
  }
#if VM_TRACE
  waves.dump(now);
  waves.close();
#endif
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;

  printf("simulated in %f s\\n", spent.count());
${prints.join('\n')}
}
`;
}
