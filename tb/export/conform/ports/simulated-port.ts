import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../input/input-error.ts';
import type { Stimulus } from '../plan/stimulus.ts';
import type { DeclaredPort, Target } from '../target.ts';
import { Trace } from '../trace.ts';
import { foldersOf, type Player, type Sources } from './build.ts';
import type { Port } from './port.ts';
import { SIMULATORS, type SimulatorName } from './simulators.ts';
import { runTool, ToolError } from './tools.ts';

/** Verilog only warns of a ROM that it cannot find, and the glyphs would then seem to be the port's own. */
const MISSING_FILE = /\$readmem.*(not found|unable to open)|cannot open file/i;

/** A user's design, built once. Each test is a run of the simulator, so it starts at power-on. */
export class SimulatedPort implements Port {
  private runs = 0;
  /** Of `foldersOf`, the one in which it runs. */
  private folderAt = 0;

  private constructor(
    readonly simulator: SimulatorName,
    readonly target: Target,
    private readonly sources: Sources,
    private readonly player: Player,
    private readonly timeoutMs: number,
  ) {}

  /** In the first of these simulators that can build it. If none can, the first one says why. */
  static async build(
    [simulator, ...others]: SimulatorName[],
    sources: Sources,
    targetOf: (ports: DeclaredPort[]) => Target,
    timeoutMs: number,
  ): Promise<SimulatedPort> {
    const folder = join(sources.folder, simulator);
    mkdirSync(folder);
    try {
      const { target, player } = await SIMULATORS[simulator].build({ ...sources, folder }, targetOf);
      return new SimulatedPort(simulator, target, sources, player, timeoutMs);
    } catch (error) {
      if (!(error instanceof ToolError) || others.length === 0) throw error;
      return SimulatedPort.build(others, sources, targetOf, timeoutMs).catch((later) => {
        throw later instanceof ToolError ? error : later;
      });
    }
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
