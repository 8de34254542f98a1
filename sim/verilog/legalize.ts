import { type Instance, Signal, type Statement } from '../hdl/netlist.ts';
import { valuesOf } from '../hdl/processes.ts';
import type { Pattern } from '../hdl/table.ts';
import { bitsFor, constant, mux, type Term, Value } from '../hdl/value.ts';

/** Logic with more operands than this is given a name rather than written twice. */
const MOST_REPEATED = 8;
const LONGEST_CHAIN = 3;

const ROLES: Partial<Record<Term['op'], string>> = {
  add: 'sum',
  sub: 'difference',
  shl: 'shifted',
  shr: 'shifted',
  table: 'choice',
  mux: 'choice',
  concat: 'bits',
  constant: 'bits',
};

/**
 * Rewrites one module's logic into what Verilog can say. Only a name can be sliced; `case` is a statement; and an
 * index out of range must read 0, not X. What has to be named is called after the signal that it serves.
 */
export class Legalizer {
  /** The wires made here, and their values. */
  readonly helpers = new Map<Signal, Value>();
  private readonly rewritten = new Map<Value, Value>();
  private readonly helperOf = new Map<Value, Signal>();
  private readonly users = new Map<Value, number>();

  /** `wired` are the values that the module has besides those of its statements. */
  constructor(
    private readonly instance: Instance,
    wired: Value[],
  ) {
    const count = (value: Value) => {
      const earlier = this.users.get(value) ?? 0;
      this.users.set(value, earlier + 1);
      if (earlier === 0) value.args.forEach(count);
    };
    [...wired, ...valuesOf(instance.statements)].forEach(count);
  }

  /** The value of a wire, which may be a table. Other users of that value will name the wire. */
  definition(wire: Signal, value: Value): Value {
    const isNew = !this.rewritten.has(value) && value.args.length > 0;
    if (!isNew) return this.expression(value, wire.name);
    const definition = this.rewrite(value, wire.name);
    this.rewritten.set(value, wire);
    return definition;
  }

  expression(value: Value, purpose: string): Value {
    let legal = this.rewritten.get(value);
    if (!legal) {
      legal = this.rewrite(value, purpose);
      const isRepeated = (this.users.get(value) ?? 0) > 1 && operandsOf(legal) > MOST_REPEATED;
      if (isRepeated || legal.term.op === 'table') legal = this.named(legal, purpose);
      this.rewritten.set(value, legal);
    }
    return legal;
  }

  statements(statements: Statement[]): Statement[] {
    return statements.map((statement) => this.statement(statement));
  }

  private statement(statement: Statement): Statement {
    const purpose = purposeOf(statement);
    if (statement.kind === 'choice') {
      const subject = statement.subject && this.expression(statement.subject, purpose);
      const branches = statement.branches.map(({ condition, labels, body }) => {
        return { condition: subject ?? this.expression(condition, purpose), labels, body: this.statements(body) };
      });
      return { ...statement, subject, branches, otherwise: this.statements(statement.otherwise) };
    }
    const value = this.assigned(statement.value, purpose);
    if (statement.kind === 'write') {
      const { place, inRange } = this.place(statement.address, statement.memory.contents.length, purpose);
      return guarded(inRange, { ...statement, address: place, value });
    }
    if (!statement.index) return { ...statement, value };
    const { place, inRange } = this.place(statement.index, statement.target.width, purpose);
    return guarded(inRange, { ...statement, index: statement.target.width > 1 ? place : undefined, value });
  }

  /** The right side of an assignment, where a table that nothing else uses can be a `case`. */
  private assigned(value: Value, purpose: string): Value {
    const isOwnTable = value.term.op === 'table' && this.users.get(value) === 1;
    return isOwnTable ? this.table(value, purpose) : this.expression(value, purpose);
  }

  private table({ term, args: [subject, ...results], width }: Value, purpose: string): Value {
    return new Value(width, term, [
      this.expression(subject, purpose),
      ...results.map((row) => this.assigned(row, purpose)),
    ]);
  }

  private rewrite(value: Value, purpose: string): Value {
    const { term, args, width } = value;
    const legal = (arg: Value) => this.expression(arg, purpose);
    switch (term.op) {
      case 'signal':
      case 'constant':
        return value;
      case 'slice':
        return this.slice(legal(args[0]), term.low, width, purpose);
      case 'index': {
        const { place, inRange } = this.place(args[1], args[0].width, purpose);
        const bit = args[0].width > 1 ? this.named(legal(args[0]), purpose).bit(place) : legal(args[0]);
        return inRange?.and(bit) ?? bit;
      }
      case 'shl':
      case 'shr': {
        // Verilator refuses a distance that may not fit in 32 bits.
        if (args[1].width < 32) return new Value(width, term, args.map(legal));
        const { place, inRange } = this.place(args[1], width, purpose);
        return orZero(inRange, legal(args[0])[term.op](place));
      }
      case 'read': {
        const { place, inRange } = this.place(args[0], term.memory.contents.length, purpose);
        // Icarus 11 miscompiles some expressions that hold a word at a fixed address.
        const word = place.term.op === 'constant' ? this.named(term.memory.at(place), purpose) : term.memory.at(place);
        return orZero(inRange, word);
      }
      case 'table': {
        const isShort =
          term.patterns.length <= LONGEST_CHAIN && args.slice(1).some((arg) => arg.term.op !== 'constant');
        return isShort ? this.chain(term.patterns, args, purpose) : this.table(value, purpose);
      }
      default:
        return new Value(width, term, args.map(legal));
    }
  }

  /** A short table that passes signals on reads best as a chain of `?:`. */
  private chain(patterns: Pattern[], [subject, ...results]: Value[], purpose: string): Value {
    const matches = ({ label, care }: Pattern) => {
      const legal = this.expression(subject, purpose);
      const key = operandsOf(legal) > 1 ? this.named(legal, purpose, 'key') : legal;
      return (care === 2n ** BigInt(key.width) - 1n ? key : key.and(care)).eq(label);
    };
    const arms = results.map((result) => this.expression(result, purpose));
    return patterns.reduceRight((later, row, at) => mux(matches(row), arms[at], later), arms[patterns.length]);
  }

  /** An index as wide as `count` places need, and the test that it is one of them unless it must be. */
  private place(index: Value, count: number, purpose: string): { place: Value; inRange?: Value } {
    const width = bitsFor(count - 1);
    const legal = this.expression(index, purpose);
    const isSafe = largest(legal) < count;
    if (legal.term.op === 'constant' && !isSafe) return { place: constant(0, width), inRange: constant(0, 1) };
    // Icarus computes a subscript in more bits than it has, so arithmetic would not wrap there.
    const isPlain = ['constant', 'slice', ...(legal.width > width ? [] : ['concat'])].includes(legal.term.op);
    const whole = isPlain ? legal : this.named(legal, purpose, 'index');
    const place = whole.width > width ? this.slice(whole, 0, width, purpose) : whole.extend(width);
    return { place, inRange: isSafe ? undefined : whole.lt(count) };
  }

  private slice(value: Value, low: number, width: number, purpose: string): Value {
    if (value.term.op === 'constant') return constant(BigInt.asUintN(width, value.term.value >> BigInt(low)), width);
    return (value.term.op === 'slice' ? value : this.named(value, purpose)).bits(low + width - 1, low);
  }

  private named(value: Value, purpose: string, role = ROLES[value.term.op] ?? 'term'): Signal {
    if (value instanceof Signal) return value;
    const name = value.term.op === 'read' ? `${value.term.memory.name}_word` : `${purpose}_${role}`;
    const helper = this.helperOf.get(value) ?? new Signal(this.instance, name, value.width);
    this.helperOf.set(value, helper);
    this.helpers.set(helper, value);
    return helper;
  }
}

function orZero(condition: Value | undefined, value: Value): Value {
  return condition ? mux(condition, value, 0) : value;
}

function guarded(condition: Value | undefined, statement: Statement): Statement {
  return condition ? { kind: 'choice', branches: [{ condition, body: [statement] }], otherwise: [] } : statement;
}

/** The name of the first thing that a statement changes. */
function purposeOf(statement: Statement | undefined): string {
  if (!statement) return 'step';
  if (statement.kind !== 'choice') return (statement.kind === 'next' ? statement.target : statement.memory).name;
  return purposeOf([...statement.branches.flatMap(({ body }) => body), ...statement.otherwise][0]);
}

function operandsOf({ args }: Value): number {
  return args.reduce((sum, arg) => sum + operandsOf(arg), 0) || 1;
}

function largest({ term, args, width }: Value): bigint {
  if (term.op === 'constant') return term.value;
  if (term.op !== 'concat') return 2n ** BigInt(width) - 1n;
  return args.reduce((high, part) => (high << BigInt(part.width)) | largest(part), 0n);
}
