import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Build, includeFlags } from './build.ts';
import { runTool, ToolError } from './tools.ts';
import { BENCH, verilogBench } from './verilog-bench.ts';

/** Icarus hands its own options to a shell, but reads the names of sources from a file. */
export const icarus: Build = async (sources, targetOf) => {
  const { files, top, folder } = sources;
  const includes = includeFlags(sources);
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
  const target = targetOf(ports);
  writeFileSync(join(folder, `${BENCH}.v`), verilogBench(target, top));
  await compile(BENCH, `${BENCH}.v`);
  return { target, player: (stem) => ['vvp', ['-n', join(folder, 'player'), `+test=${stem}`]] };
};
