import { type Bench, createBench } from '../../bench/bench.ts';
import { resolveOptions } from '../../bench/options.ts';
import { BOARD_SIGNALS, netlistKey } from '../../board/board-netlist.ts';
import { boardProgram } from '../../board/board-programs.ts';

/** Takes a board through what runs commonly ask of it, so that its image holds all their routines. */
export function precompile(module: string, bus: string) {
  exercise(createBench({ module, bus }));
  const traced = createBench({ module, bus, vcd: () => {} });
  exercise(traced);
  traced.waveforms?.view();
  const setup = resolveOptions({ module, bus });
  const program = boardProgram(setup);
  program.steadyRunner('clk');
  return { key: netlistKey(setup), image: program.image };
}

function exercise(bench: Bench): void {
  const { board } = bench;
  const inChip = (path: string) => board.simulator.reader(`${board.module.chip}.${path}`);
  board.profile.stateOf(inChip);
  const read = (path: string) => inChip(path)();
  board.profile.traces.clocksPerDclk(read);
  board.profile.traces.phasesBeforeDrive(read);
  for (const name of BOARD_SIGNALS) board.reader(name);
  bench.command(0x01, 0x06, 0x0c).text('a').readStatus();
  bench.ram();
  bench.frame();
  for (const on of [false, true]) for (const supply of board.module.connector.supplies) bench.power(supply, on);
  bench.finish();
}
