/** How each free simulator finds a design's ports, builds it around the bench, and plays a test. */
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../../input/input-error.ts';
import { type DeclaredPort, portsOfChip, type Target } from '../target.ts';
import { runTool, ToolError } from './tools.ts';
import { BENCH, verilogBench } from './verilog-bench.ts';
import { vhdlBench } from './vhdl-bench.ts';
import { checkTypes, vhdlPorts } from './vhdl-ports.ts';

export interface Sources {
  files: string[];
  top: string;
  /** An empty folder. */
  folder: string;
  signal?: AbortSignal;
}

/** The program and its arguments that play `stem`.in into `stem`.out. */
export type Player = (stem: string) => [string, string[]];

/** `targetOf` refuses ports that do not fit. */
type Build = (sources: Sources, targetOf: (ports: DeclaredPort[]) => Target) => Promise<Player>;

/** Verilator has no X. As 0 it would pass for a released pin or a dark dot. Registers still start at 0, as in an FPGA. */
const X_IS_1 = ['--x-assign', '1', '--x-initial', '0'];

export const isVhdl = (file: string) => /\.vhdl?$/i.test(file);

/** Where a design's own files are looked for: the current folder, and then those of its sources. */
export const foldersOf = (files: string[]) => [...new Set([resolve(), ...files.map((file) => dirname(resolve(file)))])];

async function build({ top, signal }: Sources, tool: string, args: string[], cwd?: string): Promise<void> {
  const { ok, printed } = await runTool(tool, args, { signal, cwd });
  if (!ok) throw new ToolError(`${tool} cannot build ${top}:`, printed);
}

/** Verilator runs make through a shell, and writes the sources' paths for it, so only plain names get that far. */
const verilator: Build = async (sources, targetOf) => {
  const { files, top, folder } = sources;
  const plainFolders = foldersOf(files).map((real, at) => {
    symlinkSync(real, join(folder, `folder${at}`));
    return { real, link: `folder${at}` };
  });
  const plain = files.map((file, at) => {
    const name = `${at + 1}-${basename(file).replace(/[^\w.-]/g, '_')}`;
    symlinkSync(resolve(file), join(folder, name));
    return name;
  });
  const common = ['-Wno-fatal', '-Wno-lint', '-Wno-style', '--timing', '--timescale', '1ns/1ps', '--no-MMD', ...X_IS_1];
  const given = [...common, '+1364-2005ext+v', ...plainFolders.map(({ link }) => `-I${link}`), ...plain];
  const verilate = async (args: string[]) => {
    const attempt = (all: string[]) => runTool('verilator', all, { cwd: folder, signal: sources.signal });
    // A .v file may hold SystemVerilog, or use one of its keywords as a name.
    const modern = await attempt([...args, ...given.filter((arg) => !arg.startsWith('+1364'))]);
    if (modern.ok || (await attempt([...args, ...given])).ok) return;
    const printed = plain.reduce((text, name, at) => text.replaceAll(name, () => files[at]), modern.printed);
    throw new ToolError(`verilator cannot build ${top}:`, printed.slice(Math.max(printed.indexOf('%Error'), 0)));
  };

  await verilate(['--cc', '--top-module', top, '--prefix', 'Vport', '--Mdir', 'ports']);
  const header = readFileSync(join(folder, 'ports', 'Vport.h'), 'utf8');
  const ports = [...header.matchAll(/VL_(INOUT|IN|OUT)\w*\(&(?:__SYM__)?(\w+),(\d+),(\d+)/g)].map(
    ([, way, name, high, low]) => {
      const direction = { IN: 'input', OUT: 'output' }[way] ?? 'inout';
      return { name, direction, width: Number(high) - Number(low) + 1 };
    },
  );
  writeFileSync(join(folder, `${BENCH}.v`), verilogBench(targetOf(ports), top));
  await verilate([
    '--cc',
    '--exe',
    '--main',
    '-O3',
    '--top-module',
    BENCH,
    '--Mdir',
    'bench',
    '-o',
    'player',
    `${BENCH}.v`,
  ]);
  const make = [
    '-C',
    'bench',
    '-f',
    `V${BENCH}.mk`,
    `-j${availableParallelism()}`,
    'OPT_FAST=-O1',
    'OPT_GLOBAL=-O1',
    '-s',
  ];
  await build(sources, 'make', make, folder);
  return (stem) => [join(folder, 'bench', 'player'), [`+test=${stem}`]];
};

/** Icarus hands its own options to a shell, but reads the names of sources from a file. */
const icarus: Build = async (sources, targetOf) => {
  const { files, top, folder } = sources;
  const includes = foldersOf(files).map((real, at) => {
    symlinkSync(real, join(folder, `folder${at}`));
    return `-Ifolder${at}`;
  });
  const compile = async (root: string, ...first: string[]) => {
    const args = ['-s', root, '-o', 'player', ...includes, ...first, ...files.map((file) => resolve(file))];
    const attempt = (generation: string) =>
      runTool('iverilog', [generation, ...args], { cwd: folder, signal: sources.signal });
    const modern = await attempt('-g2012');
    if (!modern.ok && !(await attempt('-g2005')).ok)
      throw new ToolError(`iverilog cannot build ${top}:`, modern.printed);
  };

  await compile(top);
  const scopes = readFileSync(join(folder, 'player'), 'utf8').split(/^S_\w+ \.scope /m);
  const root =
    scopes.find((scope) => scope.startsWith(`module, "${top}" "${top}" `) && /^[^,]*,[^,]*;\n/.test(scope)) ?? '';
  const ports = [...root.matchAll(/\.port_info \d+ \/(\w+) (\d+) "(.*?)"/g)].map(([, way, width, name]) => {
    return { name, direction: way.toLowerCase(), width: Number(width) };
  });
  writeFileSync(join(folder, `${BENCH}.v`), verilogBench(targetOf(ports), top));
  await compile(BENCH, `${BENCH}.v`);
  return (stem) => ['vvp', ['-n', join(folder, 'player'), `+test=${stem}`]];
};

/** GHDL finds the order of the files itself. VHDL-2008 is tried first. */
const ghdl: Build = async (sources, targetOf) => {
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

  const bench = join(folder, `${BENCH}.vhd`);
  writeFileSync(bench, benchForVhdl(sources, targetOf));
  const { ok, printed, options, workdir } = await make(chosen.standard, BENCH, [bench]);
  if (!ok) throw new ToolError(`ghdl cannot connect ${top} to the bench:`, printed);
  const run = ['--unbuffered', '--ieee-asserts=disable'];
  // Its mcode back end makes no program.
  const program = join(workdir, BENCH);
  return (stem) =>
    existsSync(program)
      ? [program, [`-gtest=${stem}`, ...run]]
      : ['ghdl', ['-r', ...options, BENCH, `-gtest=${stem}`, ...run]];
};

export function benchForVhdl(
  { files, top }: Pick<Sources, 'files' | 'top'>,
  targetOf: Parameters<Build>[1],
  tests?: string[],
): string {
  const ports = vhdlPorts(
    files.map((file) => readFileSync(file, 'latin1')),
    top,
  );
  if (!ports) throw new InputError(`none of the files has an entity ${top}`);
  const target = targetOf(ports);
  checkTypes(
    top,
    ports.filter(({ name }) => portsOfChip(target.chip).some((port) => port.name === name)),
  );
  return vhdlBench(target, top, ports, tests);
}

/** The fastest first. */
export const SIMULATORS = {
  verilator: { tools: ['verilator', 'make'], readsVhdl: false, build: verilator },
  icarus: { tools: ['iverilog', 'vvp'], readsVhdl: false, build: icarus },
  ghdl: { tools: ['ghdl'], readsVhdl: true, build: ghdl },
};
export type SimulatorName = keyof typeof SIMULATORS;
