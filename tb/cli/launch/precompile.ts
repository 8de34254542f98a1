import { createBench } from '../../bench/bench.ts';
import { resolveOptions } from '../../bench/options.ts';
import { BOARD_SIGNALS, netlistKey } from '../../board/board-netlist.ts';
import { boardProgram } from '../../board/board-programs.ts';

/** Takes a board through what runs commonly ask of it, so that its image holds all their routines. */
export function precompile(module: string, bus: string) {
  const bench = createBench({ module, bus });
  const { board } = bench;
  board.profile.stateOf((path) => board.simulator.reader(`${board.module.chip}.${path}`));
  for (const name of BOARD_SIGNALS) board.reader(name);
  bench.command(0x01, 0x06, 0x0c).text('a').readStatus();
  bench.ram();
  bench.frame();
  for (const on of [false, true]) for (const supply of board.module.connector.supplies) bench.power(supply, on);
  bench.finish();
  const setup = resolveOptions({ module, bus });
  return { key: netlistKey(setup), image: boardProgram(setup).image };
}
