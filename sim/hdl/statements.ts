import { type Branch, Memory, Signal, type Statement } from './netlist.ts';
import { HdlError } from './site.ts';
import { labelOf } from './table.ts';
import { constant, fit, type Operand, sized, type Value } from './value.ts';

type Body = () => void;
type Choice = Extract<Statement, { kind: 'choice' }>;

export interface When {
  elseWhen(condition: Value, body: Body): When;
  otherwise(body: Body): void;
}

export interface Switch {
  case(labels: Operand | Operand[], body: Body): Switch;
  otherwise(body: Body): void;
}

/** What a description did after an `await` would land anywhere, or nowhere. */
export function checkBody<Describe>(body: Describe): Describe {
  if (typeof body !== 'function') throw new HdlError('statements go in a function: m.when(condition, () => …)');
  if (body.constructor.name === 'AsyncFunction') throw new HdlError('a description cannot be async');
  return body;
}

/** The clocked half of a module's description. */
export abstract class StatementBuilder {
  /** The branches around the statement being described, each with those that were tried before it. */
  private path: { tried: Branch[]; condition?: Value }[] = [];

  constructor(private block: Statement[]) {}

  /** Gives a register, or one `bit()` of it, its value after the next clock edge. Without one it holds. */
  next(target: Value, value: Operand): void {
    const { term, args } = sized(target, 'the target of next()');
    const isBit = term.op === 'index' || (term.op === 'slice' && target.width === 1);
    const register = isBit ? args[0] : target;
    if (!(register instanceof Signal) || register.driver?.kind !== 'register') {
      throw new HdlError(`${target} is not a register or one bit of one: declare it with reg(), or use assign()`);
    }
    this.claim(register);
    const index = term.op === 'slice' ? constant(term.low, 32) : args[1];
    this.block.push({ kind: 'next', target: register, index, value: fit(value, target.width, target) });
  }

  /** Loads one-bit registers from the low bits of `word`, most significant first; `undefined` skips a bit. */
  unpack(word: Value, targets: (Signal | undefined)[]): void {
    for (const [place, target] of targets.entries()) {
      if (target) this.next(target, word.bit(targets.length - 1 - place));
    }
  }

  write(memory: Memory, address: Operand, value: Operand): void {
    if (!(memory instanceof Memory)) throw new HdlError(`write() needs a memory(), but got ${memory}`);
    if (!memory.domain) throw new HdlError(`${memory.path} is a ROM and cannot be written`);
    this.claim(memory);
    const word = fit(value, memory.width, memory.path);
    this.block.push({ kind: 'write', memory, address: memory.address(address), value: word });
  }

  when(condition: Value, body: Body): When {
    const { branch, otherwise } = this.choice();
    const chain: When = {
      elseWhen: (next, then) => {
        branch({ condition: fit(next, 1, 'a condition') }, then);
        return chain;
      },
      otherwise,
    };
    return chain.elseWhen(condition, body);
  }

  switch(subject: Value): Switch {
    const { branch, otherwise } = this.choice(sized(subject, 'a switch'));
    const chain: Switch = {
      case: (matches, then) => {
        const labels = [matches].flat().map((match) => labelOf(match, subject));
        branch({ condition: subject.oneOf(labels[0], ...labels.slice(1)), labels }, then);
        return chain;
      },
      otherwise,
    };
    return chain;
  }

  protected get isConditional(): boolean {
    return this.path.length > 0;
  }

  /** All that is true where the statement being described stands. */
  protected get guards(): Value[] {
    return this.path.flatMap(({ tried, condition }) => {
      return [...tried.map((branch) => branch.condition.not()), ...(condition ? [condition] : [])];
    });
  }

  /** Describes statements of another block, under the conditions of `path` alone. */
  protected within<Result>(block: Statement[], describe: () => Result, path: typeof this.path = []): Result {
    const outer = [this.block, this.path] as const;
    [this.block, this.path] = [block, path];
    const result = describe();
    [this.block, this.path] = outer;
    return result;
  }

  /** Refuses what belongs to another module. */
  protected abstract claim(target: Signal | Memory): void;

  private choice(subject?: Value) {
    const choice: Choice = { kind: 'choice', subject, branches: [], otherwise: [] };
    this.block.push(choice);
    return {
      branch: (head: Omit<Branch, 'body'>, body: Body) => {
        choice.branches.push({ ...head, body: this.collect(checkBody(body), choice.branches, head.condition) });
      },
      otherwise: (body: Body) => void choice.otherwise.push(...this.collect(checkBody(body), choice.branches)),
    };
  }

  private collect(body: Body, tried: Branch[], condition?: Value): Statement[] {
    const inner: Statement[] = [];
    this.within(inner, body, [...this.path, { tried, condition }]);
    return inner;
  }
}
