import type { Statement } from '../hdl/netlist.ts';
import type { Process } from '../hdl/processes.ts';
import { bitsOf, type Pattern } from '../hdl/table.ts';
import type { Value } from '../hdl/value.ts';
import { type Expressions, range } from './expressions.ts';
import { COLUMNS, indent, SPACE, separated, type Text, waived, words, wrap } from './text.ts';

type Choice = Extract<Statement, { kind: 'choice' }>;

/** Lines of statements, once it is known how deep they stand. */
type Body = (depth: number) => string[];

interface Arm {
  patterns: Pattern[];
  body: Body;
}

/** Writes `always` blocks and functions from legalized statements. */
export class Procedural {
  constructor(private readonly expressions: Expressions) {}

  clocked({ domain: { clock, edge, reset }, registers, statements }: Process): string[] {
    const event = (kind: string, signal: Value): Text => [`${kind} `, this.expressions.text(signal)];
    const events = [
      event(edge === 'rising' ? 'posedge' : 'negedge', clock),
      ...(reset ? [event('posedge', reset)] : []),
    ];
    const inits = registers.map(({ signal, init }): Statement => ({ kind: 'next', target: signal, value: init }));
    const body: Statement[] = reset
      ? [{ kind: 'choice', branches: [{ condition: reset, body: inits }], otherwise: statements }]
      : statements;
    if (body.length === 0) return [];
    return [wrap(1, 'always @(', separated(events, ' or '), ') begin'), ...this.block(body)(2), `${indent(1)}end`];
  }

  /**
   * A table of constants as a function of `key`. An `always @*` would be shorter, but a SystemVerilog simulator leaves
   * its result X until the subject first changes.
   */
  lookUp(name: string, key: string, table: Value, wire: Value): string[] {
    const head = words('function', range(table.width), `${name}(${words('input', range(table.args[0].width), key)});`);
    return [wrap(1, head), ...this.assignment(`${name} =`, table, wire, key)(2), wrap(1, 'endfunction')];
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
    if (!subject) return this.ifChain(statement);
    const care = 2n ** BigInt(subject.width) - 1n;
    const arms = branches.map(({ labels = [], body }) => {
      return { patterns: labels.map((label) => ({ label, care })), body: this.block(body) };
    });
    return this.caseOf(subject, arms, this.block(otherwise));
  }

  private assignment(place: Text, value: Value, target?: Value, key?: string): Body {
    const { term, args } = value;
    if (term.op !== 'table') return (depth) => [wrap(depth, place, ' ', this.expressions.text(value, target), ';')];
    const [subject, ...results] = args;
    const bodies = results.map((result) => this.assignment(place, result, target));
    const arms = term.patterns.map((pattern, row) => ({ patterns: [pattern], body: bodies[row] }));
    return this.caseOf(subject, arms, bodies[arms.length], key);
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

  private caseOf(subject: Value, arms: Arm[], otherwise: Body, key?: string): Body {
    const patterns = arms.flatMap((arm) => arm.patterns);
    const hasWildcards = patterns.some(({ care }) => care !== 2n ** BigInt(subject.width) - 1n);
    const labelOf = (pattern: Pattern) =>
      hasWildcards ? wildcardLabel(pattern) : this.expressions.text(pattern.label, subject);
    return (depth) => {
      const labels = [...arms.map((arm) => separated(arm.patterns.map(labelOf), ',', SPACE)), 'default'];
      const heads = labels.map((label) => wrap(depth + 1, label, ':'));
      const column = Math.max(...heads.map(({ length }) => (length < COLUMNS / 2 ? length : 0)));
      const items = [...arms.map(({ body }) => body), otherwise].flatMap((body, at) => {
        const lines = body(depth + 2);
        return oneLine(heads[at].padEnd(column), lines) ?? [`${heads[at]} begin`, ...lines, `${indent(depth + 1)}end`];
      });
      const opening = wrap(depth, hasWildcards ? 'casez (' : 'case (', key ?? this.expressions.text(subject), ')');
      const lines = [opening, ...items, `${indent(depth)}endcase`];
      return overlap(patterns) ? waived(depth, 'CASEOVERLAP', 'The first row that matches wins.', lines) : lines;
    };
  }
}

/** A head and its one statement on the same line, if they fit. */
function oneLine(head: string, body: string[]): string | undefined {
  const line = `${head} ${body[0]?.trim() ?? ';'}`;
  return body.length <= 1 && line.length <= COLUMNS && !line.includes('\n') ? line : undefined;
}

function wildcardLabel(pattern: Pattern): string {
  const { width } = pattern.label;
  const digits = [...bitsOf(pattern).toString(2).padStart(width, '0')].map((digit, at) => {
    const bit = width - 1 - at;
    return ((pattern.care >> BigInt(bit)) & 1n ? digit : '?') + (bit > 0 && bit % 4 === 0 ? '_' : '');
  });
  return `${width}'b${digits.join('')}`;
}

function overlap(patterns: Pattern[]): boolean {
  return patterns.some((a, at) =>
    patterns.slice(0, at).some((b) => ((bitsOf(a) ^ bitsOf(b)) & a.care & b.care) === 0n),
  );
}
