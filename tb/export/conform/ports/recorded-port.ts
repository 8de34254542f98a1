import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../../../input/files/output-file.ts';
import { InputError } from '../../../input/input-error.ts';
import type { Stimulus } from '../plan/stimulus.ts';
import type { DeclaredPort, Target } from '../target.ts';
import { Trace } from '../trace.ts';
import { isVhdl, type Sources } from './build.ts';
import type { Port } from './port.ts';
import { BENCH, verilogBench } from './verilog-bench.ts';
import { verilogPorts } from './verilog-ports.ts';
import { vhdlBench } from './vhdl-bench.ts';
import { type VhdlPort, vhdlPorts } from './vhdl-ports.ts';

/** A design that the user runs in a simulator of their own. The bench, the tests and the answers are files in a folder. */
export class RecordedPort implements Port {
  readonly isRecorded = true;
  readonly target: Target;
  readonly simulator = 'other';
  /** The ports of a top in VHDL. The bench is in the language of the top. */
  private readonly entity?: VhdlPort[];

  constructor(
    private readonly sources: Sources,
    targetOf: (ports: DeclaredPort[]) => Target,
  ) {
    const { files, top } = sources;
    const texts = (names: string[]) => names.map((file) => readFileSync(file, 'latin1'));
    const entity = vhdlPorts(texts(files.filter(isVhdl)), top);
    const ports = entity ?? verilogPorts(texts(files.filter((file) => !isVhdl(file))), top);
    if (!ports) throw new InputError(`none of the files has a module or an entity ${top}`);
    this.entity = entity;
    this.target = targetOf(ports);
  }

  get bench(): string {
    return `${BENCH}.${this.entity ? 'vhd' : 'v'}`;
  }

  /** Writes the bench and the tests. True if each has an answer that is newer than it and than every source. */
  prepare(stimuli: Map<string, Stimulus>): boolean {
    const { target, sources, entity } = this;
    const { files, top, folder } = sources;
    const names = [...stimuli.keys()];
    const bench = entity ? vhdlBench(target, top, entity, names) : verilogBench(target, top, names);
    const update = (name: string, text: string) => {
      const path = join(folder, name);
      if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeWhole(path, text);
      return path;
    };
    const madeMs = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const sourcesMs = Math.max(...[...files, update(this.bench, bench)].map(madeMs));
    const stale = [...stimuli].filter(([name, stimulus]) => {
      const givenMs = madeMs(update(`${name}.in`, stimulus.text));
      return madeMs(join(folder, `${name}.out`)) < Math.max(givenMs, sourcesMs);
    });
    return stale.length === 0;
  }

  async play(stimulus: Stimulus, name: string): Promise<Trace> {
    const file = join(this.sources.folder, `${name}.out`);
    const trace = Trace.parse(readFileSync(file, 'latin1'), this.target.recorded, stimulus.lines.length);
    if (!trace) throw new InputError('it is cut short, or answers another test; run the bench to its end', { file });
    return trace;
  }
}
