import type { Signal, Statement } from '../hdl/netlist.ts';
import { initialize, type Process } from '../hdl/processes.ts';
import type { Pattern } from '../hdl/table.ts';
import { constant, type Value } from '../hdl/value.ts';
import { Arguments } from './arguments.ts';
import { type Body, caseStatement, overlap } from './cases.ts';
import { AFTER_TIME_0 } from './defines.ts';
import { Expressions, range } from './expressions.ts';
import type { Scope } from './scope.ts';
import { indent, oneLine, SPACE, separated, type Text, words, wrap } from './text.ts';

type Choice = Extract<Statement, { kind: 'choice' }>;

/** Writes `always` blocks and functions from legalized statements. */
export class Procedural {
  private readonly expressions: Expressions;

  constructor(
    private readonly scope: Scope,
    args?: Arguments,
  ) {
    this.expressions = new Expressions(scope, args);
  }

  clocked({ domain: { clock, edge, reset }, registers, statements }: Process): string[] {
    const event = (kind: string, signal: Value): Text => [`${kind} `, this.expressions.text(signal)];
    const events = [
      event(edge === 'rising' ? 'posedge' : 'negedge', clock),
      ...(reset ? [event('posedge', reset)] : []),
    ];
    const body: Statement[] = reset
      ? [{ kind: 'choice', branches: [{ condition: reset, body: initialize(registers) }], otherwise: statements }]
      : statements;
    if (body.length === 0) return [];
    const head = wrap(1, 'always @(', separated(events, ' or '), `) ${AFTER_TIME_0} begin`);
    return [head, ...this.block(body)(2), `${indent(1)}end`];
  }

  /**
   * A wire's table as a function. An `always @*` would be shorter, but a SystemVerilog simulator leaves its result X
   * until one of its inputs first changes.
   */
  lookUp(wire: Signal, table: Value): { definition: string[]; call: Text } {
    const { scope, expressions } = this;
    const name = scope.invent(`${scope.nameOf(wire)}_for`);
    const args = new Arguments(table, scope);
    const body = new Procedural(scope, args).assignment(`${name} =`, table, wire);
    // Verilog has no function without an argument. Lint passes over one that is called unused.
    const passed = args.list.length > 0 ? args.list : [{ name: scope.argument('i_unused'), value: constant(0, 1) }];

    const list = (items: Text[]) => ['(', ...separated(items, ',', SPACE), ')'];
    const inputs = passed.map((input) => words('input', range(input.value.width), input.name));
    const head = wrap(1, words('function', range(table.width), name), list(inputs), ';');
    return {
      definition: [head, ...body(2), wrap(1, 'endfunction')],
      call: [name, list(passed.map(({ value }) => expressions.text(value)))],
    };
  }

  private block(statements: Statement[]): Body {
    return (depth) => statements.flatMap((statement) => this.statement(statement)(depth));
  }

  private statement(statement: Statement): Body {
    const { expressions } = this;
    if (statement.kind === 'write') {
      return this.assignment([expressions.text(statement.memory.at(statement.address)), ' <='], statement.value);
    }
    if (statement.kind === 'next') {
      const { target, index, value } = statement;
      const place = [expressions.text(target), index ? expressions.subscript(index) : '', ' <='];
      return this.assignment(place, value, index ? undefined : target);
    }
    const { subject, branches, otherwise } = statement;
    if (!subject) return this.ifChain(flattened(statement));
    const care = 2n ** BigInt(subject.width) - 1n;
    const arms = branches.map(({ labels = [], body }) => {
      return { patterns: labels.map((label) => ({ label, care })), body: this.block(body) };
    });
    return caseStatement(expressions, { subject, arms, otherwise: this.block(otherwise) });
  }

  private assignment(place: Text, value: Value, target?: Value): Body {
    const { term, args } = value;
    if (term.op !== 'table') return (depth) => [wrap(depth, place, ' ', this.expressions.text(value, target), ';')];
    const [subject, ...results] = args;
    const bodies = results.map((result) => this.assignment(place, result, target));
    const otherwise = bodies[term.patterns.length];
    // Where the order of the rows does not matter, those that say the same are joined.
    const isOrdered = overlap(term.patterns);
    const arms = new Map<string | number, { patterns: Pattern[]; body: Body }>();
    for (const [row, pattern] of term.patterns.entries()) {
      const says = isOrdered ? row : bodies[row](0).join();
      arms.set(says, { patterns: [...(arms.get(says)?.patterns ?? []), pattern], body: bodies[row] });
    }
    arms.delete(otherwise(0).join());
    return caseStatement(this.expressions, { subject, arms: [...arms.values()], otherwise });
  }

  private ifChain({ branches, otherwise }: Choice): Body {
    const arms = branches.map(({ condition, body }, at) => {
      return { head: [at > 0 ? 'else if (' : 'if (', this.expressions.text(condition), ')'], body };
    });
    if (otherwise.length > 0) arms.push({ head: ['else'], body: otherwise });
    return (depth) => {
      const bodies = arms.map(({ body }) => this.block(body)(depth + 1));
      // An inner `if` without begin and end would capture the next `else`.
      const isFlat = arms.every(({ body }) => body.every(({ kind }) => kind !== 'choice'));
      const short = arms.map(({ head }, at) => oneLine(wrap(depth, head), bodies[at]));
      if (isFlat && short.every((line) => line !== undefined)) return short;
      const opened = arms.flatMap(({ head }, at) => [wrap(depth, at > 0 ? 'end ' : '', head, ' begin'), ...bodies[at]]);
      return [...opened, `${indent(depth)}end`];
    };
  }
}

/** The same choice with fewer levels: `else if` for an `else` that holds an `if`, and `&&` for an `if` that does. */
function flattened(choice: Choice): Choice {
  const loneIf = ([first, ...more]: Statement[]) =>
    first?.kind === 'choice' && !first.subject && more.length === 0 ? flattened(first) : undefined;
  const isSimple = ({ branches, otherwise }: Choice) => branches.length === 1 && otherwise.length === 0;
  const { branches, otherwise } = choice;
  const later = loneIf(otherwise);
  if (later) return { ...later, branches: [...branches, ...later.branches] };
  const inner = isSimple(choice) && loneIf(branches[0].body);
  if (!inner || !isSimple(inner)) return choice;
  const [{ condition, body }] = inner.branches;
  return { ...choice, branches: [{ condition: branches[0].condition.and(condition), body }] };
}
