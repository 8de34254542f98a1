import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../../input/input-error.ts';
import type { Build } from './build.ts';
import { runTool, ToolError } from './tools.ts';
import { BENCH } from './verilog-bench.ts';
import { vhdlBench } from './vhdl-bench.ts';
import { vhdlPorts } from './vhdl-ports.ts';

/** GHDL finds the order of the files itself. VHDL-2008 is tried first. */
export const ghdl: Build = async (sources, targetOf) => {
  const { files, top, folder, signal } = sources;
  const paths = files.map((file) => resolve(file));
  const make = async (standard: string, root: string, more: string[]) => {
    const workdir = join(folder, standard);
    mkdirSync(workdir, { recursive: true });
    const options = [`--std=${standard}`, '-frelaxed', '-fsynopsys', `--workdir=${workdir}`];
    const imported = await runTool('ghdl', ['-i', ...options, ...paths, ...more], { cwd: workdir, signal });
    const made = imported.ok ? await runTool('ghdl', ['-m', ...options, root], { cwd: workdir, signal }) : imported;
    return { ...made, standard, options, workdir };
  };
  const modern = await make('08', top, []);
  const chosen = modern.ok ? modern : await make('93c', top, []);
  if (!chosen.ok) throw new ToolError(`ghdl cannot build ${top}:`, modern.printed);

  const texts = files.map((file) => readFileSync(file, 'latin1'));
  const ports = vhdlPorts(texts, top);
  if (!ports) throw new InputError(`none of the files has an entity ${top}`);
  const target = targetOf(ports);
  const bench = join(folder, `${BENCH}.vhd`);
  writeFileSync(bench, vhdlBench(target, top, ports));
  const { ok, printed, options, workdir } = await make(chosen.standard, BENCH, [bench]);
  if (!ok) throw new ToolError(`ghdl cannot connect ${top} to the bench:`, printed);
  const run = ['--unbuffered', '--ieee-asserts=disable'];
  // Its mcode back end makes no program.
  const program = join(workdir, BENCH);
  const [tool, ...start] = existsSync(program) ? [program] : ['ghdl', '-r', ...options, BENCH];
  return { target, player: (stem) => [tool, [...start, `-gtest=${stem}`, ...run]] };
};
