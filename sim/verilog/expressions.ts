import { Signal } from '../hdl/netlist.ts';
import { constant, type Radix, type Term, Value } from '../hdl/value.ts';
import type { Arguments } from './arguments.ts';
import type { Scope } from './scope.ts';
import { FOLD, flat, SPACE, separated, type Text } from './text.ts';

// Verilog widens operands to their context. Here every operator's operands are as wide as its context and every
// literal is sized, so nothing is ever widened and arithmetic wraps as it does in the netlist.

type Op = Term['op'];

const INFIX: Partial<Record<Op, string>> = {
  ...{ and: '&', or: '|', xor: '^', add: '+', sub: '-', shl: '<<', shr: '>>' },
  ...{ eq: '==', neq: '!=', lt: '<', lte: '<=', gt: '>', gte: '>=' },
};
const PREFIX: Partial<Record<Op, string>> = { not: '~', any: '|', all: '&' };
const OF_ONE_BIT: Partial<Record<Op, string>> = { and: '&&', or: '||', not: '!' };

const RADIX_LETTERS = { 2: 'b', 10: 'd', 16: 'h' };

const BITWISE = ['&', '|', '^'];
const LOGICAL = ['&&', '||'];
const SUMS = ['+', '-'];
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

export function range(width: number): string {
  return width > 1 ? `[${width - 1}:0]` : '';
}

/** Unless the source says otherwise, counts are written in decimal, and bytes and masks in hex. */
export function literal(value: bigint, width: number, radix = usualRadix(value, width)): string {
  if (width === 1) return `1'b${value}`;
  const digits = radix === 10 || width > 32 ? 0 : Math.ceil(width / Math.log2(radix));
  return `${width}'${RADIX_LETTERS[radix]}${value.toString(radix).toUpperCase().padStart(digits, '0')}`;
}

function usualRadix(value: bigint, width: number, isHex = width % 8 === 0 || width > 32): Radix {
  return isHex && value > 1n ? 16 : 10;
}

/** Writes legalized values, with only those parentheses that Verilog or a reader needs. */
export class Expressions {
  /** Inside a function, the signals are called as its `args` are. */
  constructor(
    private readonly scope: Scope,
    private readonly args?: Arguments,
  ) {}

  /** A number that stands beside a `partner` with named states is written as a state. */
  text(written: Value, partner?: Value, isHex?: boolean): Text {
    const { scope } = this;
    const argument = this.args?.nameFor(written);
    if (argument) return argument;
    const value = spelledOut(written);
    const { term, args, width } = value;
    switch (term.op) {
      case 'constant': {
        if (term.named) return scope.numberName(term.named, width);
        const states = term.states ?? (partner instanceof Signal ? partner.states : undefined);
        const code = Number(term.value);
        if (states?.names[code]) return scope.stateName(states, code);
        return literal(term.value, width, term.radix ?? usualRadix(term.value, width, isHex));
      }
      case 'signal':
        return scope.nameOf(term.signal);
      case 'slice':
        return [this.text(args[0]), width > 1 ? `[${term.low + width - 1}:${term.low}]` : `[${term.low}]`];
      case 'index':
        return [this.text(args[0]), this.subscript(args[1])];
      case 'read':
        return [scope.nameOf(term.memory), this.subscript(args[0])];
      case 'concat':
        return this.concatenation(value);
      case 'mux':
        return this.conditional(value, partner);
      default:
        return args.length > 1
          ? this.infix(value)
          : [symbolOf(value), this.operand(args[0], args[0].term.op in PREFIX)];
    }
  }

  subscript(index: Value): Text {
    return ['[', index.term.op === 'constant' ? `${index.term.value}` : this.text(index), ']'];
  }

  private infix(value: Value): Text[] {
    const symbol = symbolOf(value);
    const [left, right] = value.args.map(spelledOut);
    const side = (arg: Value, partner: Value): Text[] => {
      const inner = arg.term.op in INFIX ? symbolOf(arg) : '';
      const both = (first: string[], second = first) => first.includes(symbol) && second.includes(inner);
      const continues = both(SUMS) ? arg === left && arg !== right : inner === symbol && both([...BITWISE, ...LOGICAL]);
      if (continues) return this.infix(arg);
      if (both(LOGICAL, COMPARISONS) || both(COMPARISONS, SUMS)) return [this.text(arg)];
      if (arg.term.op !== 'constant') return [this.operand(arg)];
      const isEquality = symbol === '==' || symbol === '!=';
      return [
        isEquality
          ? this.text(arg, partner, partner.term.op === 'and' || undefined)
          : this.text(arg, undefined, BITWISE.includes(symbol)),
      ];
    };
    const distance = ['<<', '>>'].includes(symbol) && right.term.op === 'constant' && [`${right.term.value}`];
    return [...side(left, right), SPACE, `${symbol} `, ...(distance || side(right, left))];
  }

  /** A chain of `?:` that is too long for a line gets one for each condition. */
  private conditional({ args: [select, ifSet, ifClear] }: Value, partner?: Value): Text[] {
    const arm = (arg: Value) => (arg.term.op === 'mux' ? this.operand(arg) : this.text(arg, partner));
    const rest = ifClear.term.op === 'mux' ? this.conditional(ifClear, partner) : [arm(ifClear)];
    return [[arm(select), SPACE, '? ', arm(ifSet)], FOLD, ': ', ...rest];
  }

  private concatenation(value: Value): Text {
    const partsOf = (part: Value): Value[] => (part.term.op === 'concat' ? part.args.flatMap(partsOf) : [part]);
    const runs: { text: Text; count: number }[] = [];
    for (const text of partsOf(value).map((part) => this.text(part))) {
      const last = runs.at(-1);
      if (last && flat(last.text) === flat(text)) last.count++;
      else runs.push({ text, count: 1 });
    }
    const parts = runs.map(({ text, count }) => (count > 1 ? [`{${count}{`, text, '}}'] : text));
    return parts.length > 1 ? ['{', ...separated(parts, ',', SPACE), '}'] : parts[0];
  }

  private operand(value: Value, isAmbiguous = false): Text {
    const isCompound = spelledOut(value).term.op in INFIX || value.term.op === 'mux';
    return isCompound || isAmbiguous ? ['(', this.text(value), ')'] : this.text(value);
  }
}

/** A constant that was written as less than a named number, as that subtraction. */
function spelledOut(value: Value): Value {
  const { term, width } = value;
  if (term.op !== 'constant' || !term.named || term.value === BigInt(term.named.value)) return value;
  const whole = BigInt(term.named.value);
  return new Value(width, { ...term, value: whole }).sub(constant(whole - term.value, width, 10));
}

function symbolOf({ term: { op }, width }: Value): string {
  return (width === 1 && OF_ONE_BIT[op]) || (INFIX[op] ?? PREFIX[op] ?? '');
}
