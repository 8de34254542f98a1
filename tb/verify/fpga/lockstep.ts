import type { Design } from '../../../sim/index.ts';
import { SEE_CONFORM, testbench, vectorLine } from '../../export/testbench.ts';
import type { Vector } from '../../export/vectors.ts';
import type { Workspace } from '../workspace.ts';

/** Plays vectors to a design's Verilog, and returns what the bench prints. Several may play at once. */
export type Player = (vectors: Vector[]) => Promise<string>;

/** Changes the bench's text. */
type Edit = (text: string) => string;

const VECTORS = 'vectors.txt';

/** What the bench prints when the Verilog agrees with every vector. */
export function passed(vectors: Vector[]): string {
  const checks = vectors.reduce((sum, { outputs, edges }) => sum + (outputs === undefined ? 0 : 1 + edges), 0);
  return `PASS: ${checks} checks`;
}

/** Icarus has four states, so an X or a Z at an output is a difference. `sources` may hold flags. */
export function icarusPlayer(workspace: Workspace, design: Design, sources: string[], edit?: Edit): Player {
  return (vectors) =>
    play(workspace, vectors, async (folder) => {
      const text = testbench(design, vectors[0], VECTORS);
      const bench = workspace.write(`${folder}/bench.v`, edit?.(text) ?? text);
      await workspace.run('iverilog', '-o', `${folder}/run`, bench, ...sources);
      return ['vvp', '-n', `${folder}/run`];
    });
}

/** Verilator takes long to build, so one build plays all vectors. */
export function verilatorPlayer(workspace: Workspace, design: Design, sources: string[]): Player {
  let built: Promise<unknown> | undefined;
  const build = (first: Vector) => {
    const bench = workspace.write('verilator/bench.v', testbench(design, first, VECTORS));
    const flags = ['--binary', '--timescale', '1ps/1ps', '--Mdir', 'verilator', '-o', 'run', '-j', '2'];
    return workspace.run('verilator', ...flags, bench, ...sources);
  };
  return (vectors) =>
    play(workspace, vectors, async () => {
      built ??= build(vectors[0]);
      await built;
      return ['verilator/run'];
    });
}

/** The folder of a run is kept only if the run fails. */
async function play(workspace: Workspace, vectors: Vector[], prepare: (folder: string) => Promise<string[]>) {
  const folder = workspace.newFolder('run');
  const file = workspace.write(`${folder}/${VECTORS}`, vectors.map(vectorLine).join(''));
  const [tool, ...args] = await prepare(folder);
  const { ok, output } = await workspace.attempt(tool, ...args, `+vectors=${file}`);
  if (ok) workspace.remove(folder);
  // Verilator starts its own lines with a dash.
  return output
    .replace(/^- .*$/gm, '')
    .replace(`${SEE_CONFORM}\n`, '')
    .trim();
}
