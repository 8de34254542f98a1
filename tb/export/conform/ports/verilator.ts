import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { type Build, includeFlags } from './build.ts';
import { runTool, ToolError } from './tools.ts';
import { BENCH, verilogBench } from './verilog-bench.ts';

const LENIENT = ['-Wno-fatal', '-Wno-lint', '-Wno-style', '--timing', '--timescale', '1ns/1ps', '--no-MMD'];
/** Verilator has no X. As 0 it would pass for a released pin or a dark dot. Registers still start at 0, as in an FPGA. */
const X_IS_1 = ['--x-assign', '1', '--x-initial', '0'];
/** It takes a loop that fills a RAM only if it can unroll that. */
const UNROLL = ['--unroll-count', '300'];
const QUICK_TO_COMPILE = ['OPT_FAST=-O1', 'OPT_GLOBAL=-O1'];

const PORT = /VL_(INOUT|IN|OUT)\w*\(&(?:__SYM__)?(\w+),(\d+),(\d+)/g;
const DIRECTIONS: Record<string, string> = { IN: 'input', OUT: 'output', INOUT: 'inout' };

/** Verilator runs make through a shell, and writes the sources' paths for it, so only plain names get that far. */
export const verilator: Build = async (sources, targetOf) => {
  const { files, top, folder, signal } = sources;
  const run = (tool: string, ...args: string[]) => runTool(tool, args, { cwd: folder, signal });
  const plain = files.map((file, at) => {
    const name = `${at + 1}-${basename(file).replace(/[^\w.-]/g, '_')}`;
    symlinkSync(resolve(file), join(folder, name));
    return name;
  });
  const given = ['--cc', ...LENIENT, ...X_IS_1, ...UNROLL, ...includeFlags(sources), ...plain];
  const verilate = async (...args: string[]) => {
    // A .v file may hold SystemVerilog, or use one of its keywords as a name.
    const modern = await run('verilator', ...args, ...given);
    if (modern.ok || (await run('verilator', '+1364-2005ext+v', ...args, ...given)).ok) return;
    const printed = plain.reduce((text, name, at) => text.replaceAll(name, () => files[at]), modern.printed);
    throw new ToolError(`verilator cannot build ${top}:`, printed.slice(Math.max(printed.indexOf('%Error'), 0)));
  };

  await verilate('--top-module', top, '--prefix', 'Vport', '--Mdir', 'ports');
  const ports = [...readFileSync(join(folder, 'ports', 'Vport.h'), 'utf8').matchAll(PORT)].map(
    ([, way, name, high, low]) => ({ name, direction: DIRECTIONS[way], width: Number(high) - Number(low) + 1 }),
  );
  const target = targetOf(ports);
  writeFileSync(join(folder, `${BENCH}.v`), verilogBench(target, top));
  await verilate('--exe', '--main', '-O3', '--top-module', BENCH, '--Mdir', 'bench', '-o', 'player', `${BENCH}.v`);
  const jobs = `-j${availableParallelism()}`;
  const { ok, printed } = await run('make', '-s', jobs, '-C', 'bench', '-f', `V${BENCH}.mk`, ...QUICK_TO_COMPILE);
  if (!ok) throw new ToolError(`make cannot build ${top}:`, printed);
  return { target, player: (stem) => [join(folder, 'bench', 'player'), [`+test=${stem}`]] };
};
