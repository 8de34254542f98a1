import type { Design } from '../../sim/index.ts';
import { testbench, vectorLine } from './testbench.ts';
import type { Workspace } from './tools.ts';
import type { Vector } from './vectors.ts';

const VECTORS = 'bench/vectors.txt';

/** What the bench prints when the Verilog agrees with every vector. */
export function passed(vectors: Vector[]): string {
  const checks = vectors.reduce((sum, { outputs, edges }) => sum + (outputs === undefined ? 0 : 1 + edges), 0);
  return `PASS: ${checks} checks`;
}

/** Plays vectors to a design's Verilog, and returns what the bench prints. */
export type Player = (vectors: Vector[]) => Promise<string>;

/** Icarus has four states, so an X or a Z at an output is a difference. `sources` may hold flags. */
export function icarusPlayer(workspace: Workspace, design: Design, sources: string[]): Player {
  return async (vectors) => {
    await workspace.run('iverilog', '-o', 'bench/icarus', writeBench(workspace, design, vectors[0]), ...sources);
    return play(workspace, vectors, 'vvp', '-n', 'bench/icarus');
  };
}

/** Verilator takes long to build, so one build plays all vectors. */
export function verilatorPlayer(workspace: Workspace, design: Design, sources: string[]): Player {
  const flags = ['--binary', '--timescale', '1ps/1ps', '--Mdir', 'bench/verilator', '-o', 'run', '-j', '2'];
  let built: Promise<unknown> | undefined;
  return async (vectors) => {
    built ??= workspace.run('verilator', ...flags, writeBench(workspace, design, vectors[0]), ...sources);
    await built;
    return play(workspace, vectors, 'bench/verilator/run');
  };
}

function writeBench(workspace: Workspace, design: Design, first: Vector): string {
  return workspace.write(`bench/${design.top.module.name}_tb.v`, testbench(design, first, VECTORS));
}

async function play(workspace: Workspace, vectors: Vector[], tool: string, ...args: string[]): Promise<string> {
  workspace.write(VECTORS, vectors.map(vectorLine).join(''));
  const { output } = await workspace.attempt(tool, ...args);
  return output.replace(/^- .* Verilog \$finish$/m, '').trim();
}
