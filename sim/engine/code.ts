import { type Action, readsOf } from './actions.ts';
import type { Word } from './words.ts';

const INFIX = { and: '&', or: '|', xor: '^', shl: '<<' };

/** The names under which words are already at hand. */
export type Scope = Map<Word, string>;

interface Edge {
  watched: bigint;
  reads: bigint;
  /** The variables that hold RAM writes back until the end. */
  ports: string[];
}

/** The words that actions evaluate. */
export function wordsOf(actions: Action[]): Word[] {
  return actions.flatMap((action) => {
    if (action.kind === 'if') return [action.condition, ...wordsOf(action.yes), ...wordsOf(action.no)];
    if (action.kind === 'write') return [action.address, action.value];
    return action.kind === 'bit' ? [action.index, action.value] : [action.value];
  });
}

/**
 * Writes straight-line JavaScript over the state `s`. Logic is evaluated inside the `if` that needs it, so what is not
 * enabled costs nothing; a word with several users gets a name there, and any other is written in place.
 */
export class Code {
  private readonly lines: string[] = [];
  private readonly users = new Map<Word, number>();
  private names = 0;

  /** `roots` are all the words that will be asked for. */
  constructor(roots: Word[]) {
    const count = (word: Word) => {
      const earlier = this.users.get(word) ?? 0;
      this.users.set(word, earlier + 1);
      if (earlier === 0) word.args.forEach(count);
    };
    roots.forEach(count);
  }

  line(text: string): void {
    this.lines.push(text);
  }

  toString(): string {
    return this.lines.join('\n');
  }

  /** An expression for a word. It may first add lines that name shared parts. */
  value(word: Word, scope: Scope): string {
    const isShared = word.args.length > 0 && (this.users.get(word) ?? 0) > 1;
    return scope.get(word) ?? (isShared ? this.name(word, scope) : this.expression(word, scope));
  }

  /** Evaluates a word now, and keeps it. */
  name(word: Word, scope: Scope): string {
    const known = scope.get(word);
    if (known) return known;
    const expression = this.expression(word, scope);
    const name = `w${this.names++}`;
    this.line(`const ${name} = ${expression};`);
    scope.set(word, name);
    return name;
  }

  /** Names, ahead of a loop, the largest parts of `roots` that depend on nothing in `changing`. */
  hoist(roots: Word[], changing: bigint, scope: Scope): void {
    const reached = new Set(roots);
    for (const word of reached) {
      if (word.support & changing) for (const arg of word.args) reached.add(arg);
      else if (word.args.length > 0) this.name(word, scope);
    }
  }

  /** One clock edge: every action sees the state from before it. A change of anything in `watched` sets `touched`. */
  edge(actions: Action[], outer: Scope, watched = 0n): void {
    const start = this.lines.push('{') - 1;
    const edge: Edge = { watched, reads: readsOf(actions), ports: [] };
    this.block(actions, new Map(outer), edge);
    for (const port of edge.ports) {
      this.lines[start] += ` let ${port}at = -1, ${port}data = 0;`;
      this.line(`if (${port}at >= 0) s[${port}at] = ${port}data;`);
    }
    this.line('}');
  }

  private block(actions: Action[], scope: Scope, edge: Edge): void {
    actions.forEach((action, at) => {
      // Registers are stored at once, so first set aside the old values that later actions still need.
      const needed = action.writes & readsOf(actions.slice(at + 1));
      if (needed) for (const slot of slotsOf([action])) if (slot.support & needed) this.name(slot, scope);
      if (action.kind === 'if') {
        this.line(`if (${this.test(action.condition, scope)}) {`);
        this.block(action.yes, new Map(scope), edge);
        if (action.no.length > 0) this.line('} else {');
        this.block(action.no, new Map(scope), edge);
        this.line('}');
      } else {
        this.line(this.update(action, scope, edge));
      }
    });
  }

  private update(action: Exclude<Action, { kind: 'if' }>, scope: Scope, { watched, reads, ports }: Edge): string {
    const touch = action.writes & watched ? ' touched = true;' : '';
    if (action.kind === 'write') {
      const [place, value] = [`${action.base} + ${this.value(action.address, scope)}`, this.value(action.value, scope)];
      if (!(action.writes & reads)) return `s[${place}] = ${value};${touch}`;
      // A RAM that this edge also reads is written last.
      const port = `p${ports.length}`;
      ports.push(port);
      return `${port}at = ${place}; ${port}data = ${value};${touch}`;
    }
    const slot = `s[${action.slot.value}]`;
    if (action.kind === 'bit') {
      const [index, value] = [this.name(action.index, scope), this.value(action.value, scope)];
      return `${slot} = (${slot} & ~(1 << ${index}) | ${value} << ${index}) & ${action.slot.mask};${touch}`;
    }
    if (!touch) return `${slot} = ${this.value(action.value, scope)};`;
    const value = this.name(action.value, scope);
    return `if (${slot} !== ${value}) { ${slot} = ${value};${touch} }`;
  }

  /** A one-bit word as a condition, which short-circuits. */
  private test(word: Word, scope: Scope): string {
    const { op, args } = word;
    const [a, b] = args;
    if (scope.has(word)) return this.value(word, scope);
    if (op === 'eq') return `${this.value(a, scope)} === ${this.value(b, scope)}`;
    if (op === 'lt') return `${this.unsigned(a, scope)} < ${this.unsigned(b, scope)}`;
    if (a?.mask !== 1 || b?.mask !== 1) return this.value(word, scope);
    const part = (arg: Word) => (this.isDeep(arg) ? this.value(arg, scope) : this.test(arg, scope));
    if (op === 'xor' && b.op === 'constant') return `!(${part(a)})`;
    if (op === 'and' || op === 'or') return `(${part(a)} ${op === 'and' ? '&&' : '||'} ${part(b)})`;
    return this.value(word, scope);
  }

  /** Shared logic is repeated in a condition only while that stays small. */
  private isDeep(word: Word): boolean {
    const size = (part: Word, budget: number): number =>
      part.args.reduce((left, arg) => (left < 0 ? left : size(arg, left)), budget - 1);
    return word.mask === 1 && (this.users.get(word) ?? 0) > 1 && size(word, 40) < 0;
  }

  private expression(word: Word, scope: Scope): string {
    const arg = (at: number) => this.value(word.args[at], scope);
    switch (word.op) {
      case 'constant':
        return `${word.value}`;
      case 'slot':
        return `s[${word.value}]`;
      case 'ram':
        return `(s[${word.value} + ${arg(0)}] | 0)`;
      case 'rom':
        return `(rom${word.value}[${arg(0)}] | 0)`;
      case 'mux':
        return `(${this.test(word.args[0], scope)} ? ${arg(1)} : ${arg(2)})`;
      case 'eq':
      case 'lt':
        return `(${this.test(word, scope)} ? 1 : 0)`;
      case 'add':
        return `(${arg(0)} + ${arg(1)} | 0)`;
      case 'sub':
        return `(${arg(0)} - ${arg(1)} | 0)`;
      case 'shr':
        return word.args[0].mask < 0 ? `(${arg(0)} >>> ${arg(1)} | 0)` : `(${arg(0)} >> ${arg(1)})`;
      default:
        return `(${arg(0)} ${INFIX[word.op]} ${arg(1)})`;
    }
  }

  private unsigned(word: Word, scope: Scope): string {
    return word.mask < 0 ? `(${this.value(word, scope)} >>> 0)` : this.value(word, scope);
  }
}

function slotsOf(actions: Action[]): Word[] {
  return actions.flatMap((action) => {
    if (action.kind === 'if') return slotsOf([...action.yes, ...action.no]);
    return action.kind === 'write' ? [] : [action.slot];
  });
}
