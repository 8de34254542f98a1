import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../input/input-error.ts';
import type { Stimulus } from '../plan/stimulus.ts';
import type { DeclaredPort, Target } from '../target.ts';
import { Trace } from '../trace.ts';
import type { Port } from './port.ts';
import { foldersOf, isVhdl, type Player, SIMULATORS, type SimulatorName, type Sources } from './simulators.ts';
import { isInstalled, runTool, ToolError } from './tools.ts';

/** Verilog only warns of a ROM that it cannot find, and the glyphs would then seem to be the port's own. */
const MISSING_FILE = /\$readmem.*(not found|unable to open)|cannot open file/i;

/** The one that is asked for, or the fastest one installed that reads these files. */
export function simulatorFor(files: string[], wanted?: SimulatorName): SimulatorName {
  const hasVhdl = files.some(isVhdl);
  if (hasVhdl && !files.every(isVhdl))
    throw new InputError('no free simulator reads Verilog and VHDL together; use your own, with --simulator other');
  const names = Object.keys(SIMULATORS) as SimulatorName[];
  const able = names.filter((name) => SIMULATORS[name].readsVhdl === hasVhdl);
  const language = hasVhdl ? 'VHDL' : 'Verilog';
  if (wanted && !able.includes(wanted))
    throw new InputError(`${wanted} does not read ${language}; use ${able.join(' or ')}`);
  const tried = wanted ? [wanted] : able;
  const found = tried.find((name) => SIMULATORS[name].tools.every(isInstalled));
  if (found) return found;
  const tools = tried.map((name) => SIMULATORS[name].tools.join(' and '));
  throw new InputError(
    `to run ${language}, install ${tools.join(', or ')}; or use your own simulator, with --simulator other`,
  );
}

/** A user's design, built once. Each test is a run of the simulator, so it starts at power-on. */
export class SimulatedPort implements Port {
  private runs = 0;
  /** Of `foldersOf`, the one in which it runs. */
  private folderAt = 0;

  private constructor(
    readonly target: Target,
    private readonly sources: Sources,
    private readonly player: Player,
    private readonly timeoutMs: number,
  ) {}

  static async build(
    simulator: SimulatorName,
    sources: Sources,
    targetOf: (ports: DeclaredPort[]) => Target,
    timeoutMs: number,
  ): Promise<SimulatedPort> {
    let target: Target | undefined;
    const player = await SIMULATORS[simulator].build(sources, (ports) => {
      target = targetOf(ports);
      return target;
    });
    return new SimulatedPort(target as Target, sources, player, timeoutMs);
  }

  async play(stimulus: Stimulus, name: string): Promise<Trace> {
    const { timeoutMs, folderAt } = this;
    const { files, folder, top, signal } = this.sources;
    const folders = foldersOf(files);
    const stem = join(folder, `test${this.runs++}`);
    const [given, answer] = [`${stem}.in`, `${stem}.out`];
    writeFileSync(given, stimulus.text);
    const watchdog = { file: answer, timeoutMs };
    const { hung, printed } = await runTool(...this.player(stem), { cwd: folders[folderAt], signal, watchdog });
    const text = existsSync(answer) ? readFileSync(answer, 'latin1') : '';
    for (const file of [given, answer]) rmSync(file, { force: true });
    const trace = Trace.parse(text, this.target.recorded, stimulus.lines.length);
    if (MISSING_FILE.test(printed)) {
      if (folderAt + 1 === folders.length)
        throw new ToolError(`${top} cannot load a file; run this from the folder that holds it:`, printed);
      this.folderAt = folderAt + 1;
      return this.play(stimulus, name);
    }
    if (trace) return trace;
    if (!hung)
      throw new ToolError(
        `the simulation of ${top} ended in the middle of the test ${name}${printed ? ':' : ''}`,
        printed,
      );
    throw new InputError(
      `${top} hangs in the test ${name}: its simulation made no progress for ${timeoutMs / 1000} s. Look for a loop with no delay, or raise --timeout`,
    );
  }
}
