import type { Workspace } from '../workspace.ts';
import { type Aig, FALSE, type Literal, type Trace } from './aig.ts';
import { readAiger, writeAiger } from './aiger.ts';

export type Answer =
  | { kind: 'never' }
  | { kind: 'found'; trace: Trace }
  /** It cannot happen in the first `steps`, and no more is known. */
  | { kind: 'open'; steps: number };

/** Asks ABC, which comes with Yosys, whether a literal can ever be 1. */
export class Solver {
  constructor(
    readonly aig: Aig,
    private readonly workspace: Workspace,
  ) {}

  /** The same literals, over a circuit in which the latches and gates that are equal have been merged. */
  async simplify(literals: Literal[]): Promise<Literal[]> {
    if (literals.every((literal) => literal === FALSE)) return literals;
    const { inputs } = await this.run(literals, 'lcorr; ifraig -C 2000; write_aiger simple.aig');
    return readAiger(this.workspace.readBytes('simple.aig'), this.aig, (place) => inputs[place]);
  }

  /** Whether it is 0 in the first steps, and stays 0 after any steps in which it was. */
  async isInductivelyFalse(bad: Literal): Promise<boolean> {
    if (bad === FALSE) return true;
    const { log } = await this.run([bad], 'bmc3 -F 3; ind -F 3 -C 200000');
    return (
      /No output asserted in 3 frames|Explored all reachable states/.test(log) && /Networks are equivalent/.test(log)
    );
  }

  /** Property-directed reachability, which finds its own invariant. */
  decide(bad: Literal, seconds: number): Promise<Answer> {
    return this.ask(bad, `pdr -T ${seconds}`);
  }

  /** Looks one step deeper at a time. It finds long traces sooner than `decide`, but proves nothing. */
  search(bad: Literal, seconds: number): Promise<Answer> {
    return this.ask(bad, `bmc3 -T ${seconds}`);
  }

  private async ask(bad: Literal, engine: string): Promise<Answer> {
    if (bad === FALSE) return { kind: 'never' };
    // ABC's engines refuse a circuit without a latch or an input.
    const started = this.aig.latch();
    this.aig.setNext(started, this.aig.input());
    const sequential = this.aig.and(bad, this.aig.or(started, this.aig.input()));
    const { log, inputs } = await this.run([sequential], `${engine}; write_cex -a trace.txt`);
    if (/Property proved/.test(log)) return { kind: 'never' };
    if (/was asserted in frame/.test(log)) {
      const [, ...steps] = this.workspace.read('trace.txt').match(/^[01]+/gm) ?? [];
      return { kind: 'found', trace: steps.map((bits) => new Set(inputs.filter((_, place) => bits[place] === '1'))) };
    }
    const [, steps] = /(?:in frame |No output asserted in |after completing )(\d+)/.exec(log) ?? [];
    if (steps === undefined) throw new Error(`ABC gave no answer in ${this.workspace.directory}:\n${log}`);
    return { kind: 'open', steps: Number(steps) };
  }

  private async run(outputs: Literal[], commands: string): Promise<{ log: string; inputs: Literal[] }> {
    const { bytes, inputs } = writeAiger(this.aig, outputs);
    const file = this.workspace.write('question.aig', bytes);
    return { log: await this.workspace.run('yosys-abc', '-c', `read ${file}; ${commands}`), inputs };
  }
}
