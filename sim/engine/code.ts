import { type Action, readsOf } from './actions.ts';
import { isGate, isNot } from './facts.ts';
import {
  BLOCK,
  CLOSE,
  choose,
  get,
  int,
  jump,
  jumpIf,
  load,
  loadByte,
  not,
  op,
  pick,
  set,
  store,
  type Wasm,
  type WasmFunction,
  when,
} from './wasm.ts';
import type { Word } from './words.ts';

/** The words that are already at hand, and how to get each. */
export type Scope = Map<Word, Wasm>;

/** Where a ROM stands in memory, by its number. A narrow one has a byte for each entry. */
export type RomPlaces = (rom: number) => { place: number; isNarrow: boolean };

/** A local that is set to 1 when anything under `support` changes. */
export interface ChangeFlag {
  support: bigint;
  local: number;
}

interface Edge {
  flag?: ChangeFlag;
  /** The RAM writes that are held back until the end, in two locals each. */
  ports: Map<Action, { place: number; data: number }>;
}

/** Up to this many operations cost less than a branch around them. */
const CHEAP = 4;
/** Shared logic is repeated in a condition only up to this size. */
const REPEATED = 40;

/**
 * Writes one function over the state. Logic is evaluated inside the `if` that needs it, so what is not enabled costs
 * nothing; a word with several users gets a local there, and any other is written in place.
 */
export class Code {
  private readonly body: Wasm[] = [];
  private readonly users = new Map<Word, number>();
  /** Locals in use now, and at most. */
  private live: number;
  private most = 0;

  /** `roots` are all the words that will be asked for. */
  constructor(
    roots: Word[],
    private readonly roms: RomPlaces,
    private readonly parameters = 0,
  ) {
    const count = (word: Word) => {
      const earlier = this.users.get(word) ?? 0;
      this.users.set(word, earlier + 1);
      if (earlier === 0) word.args.forEach(count);
    };
    roots.forEach(count);
    this.live = parameters;
  }

  emit(...code: Wasm[]): void {
    this.body.push(code);
  }

  returning(result: Wasm): WasmFunction {
    const { parameters, most, body } = this;
    return { parameters, locals: Math.max(most - parameters, 0), body: [body, result] };
  }

  /** A new local, which lasts to the end of the present `nested` part. */
  local(value: Wasm): number {
    this.emit(set(this.live, value));
    this.most = Math.max(this.most, this.live + 1);
    return this.live++;
  }

  /** Writes a part whose locals are free again after it. */
  nested(outer: Scope, write: (scope: Scope) => void): void {
    const { live } = this;
    write(new Map(outer));
    this.live = live;
  }

  /** An expression for a word. It may first emit code that keeps shared parts. */
  value(word: Word, scope: Scope): Wasm {
    const isShared = word.args.length > 0 && (this.users.get(word) ?? 0) > 1;
    return scope.get(word) ?? (isShared ? this.keep(word, scope) : this.expression(word, scope));
  }

  /** Evaluates a word now, and keeps it. */
  keep(word: Word, scope: Scope): Wasm {
    const kept =
      scope.get(word) ?? (word.op === 'constant' ? int(word.value) : get(this.local(this.expression(word, scope))));
    scope.set(word, kept);
    return kept;
  }

  /** Keeps, ahead of a loop, the largest parts of `roots` that depend on nothing in `changing`. */
  hoist(roots: Word[], changing: bigint, scope: Scope): void {
    const reached = new Set(roots);
    for (const word of reached) {
      if (word.support & changing) for (const arg of word.args) reached.add(arg);
      else if (word.args.length > 0) this.keep(word, scope);
    }
  }

  /** One clock edge: every action sees the state from before it. */
  edge(actions: Action[], outer: Scope, flag?: ChangeFlag): void {
    this.nested(outer, (scope) => {
      // A RAM that this edge also reads is written last.
      const reads = readsOf(actions);
      const held = leavesOf(actions).filter(({ kind, writes }) => kind === 'write' && writes & reads);
      const ports = new Map(held.map((write) => [write, { place: this.local(int(-1)), data: this.local(int(0)) }]));
      this.block(actions, scope, { flag, ports });
      for (const { place, data } of ports.values()) {
        this.emit(when(op(get(place), 'ne', int(-1)), store(0, get(data), get(place))));
      }
    });
  }

  private block(actions: Action[], scope: Scope, edge: Edge): void {
    actions.forEach((action, at) => {
      // Registers are stored at once, so first set aside the old values that later actions still need.
      const needed = action.writes & readsOf(actions.slice(at + 1));
      for (const leaf of needed ? leavesOf([action]) : []) {
        const slots = leaf.kind === 'write' ? [] : leaf.kind === 'bit' ? leaf.slots : [leaf.slot];
        for (const slot of slots) if (slot.support & needed) this.keep(slot, scope);
      }
      if (action.kind !== 'if') {
        this.emit(this.update(action, scope, edge));
        return;
      }
      const hasElse = action.no.length > 0;
      const toElse = this.jumpWhen(action.condition, false, 0, scope);
      this.emit(hasElse ? BLOCK : [], BLOCK, toElse);
      this.nested(scope, (inner) => this.block(action.yes, inner, edge));
      if (hasElse) {
        this.emit(jump(1), CLOSE);
        this.nested(scope, (inner) => this.block(action.no, inner, edge));
      }
      this.emit(CLOSE);
    });
  }

  private update(action: Leaf, scope: Scope, { flag, ports }: Edge): Wasm {
    const raise = flag && action.writes & flag.support ? set(flag.local, int(1)) : undefined;
    if (action.kind === 'write') {
      const [address, value] = [this.value(action.address, scope), this.value(action.value, scope)];
      const port = ports.get(action);
      if (!port) return [store(action.base, value, address), raise ?? []];
      return [set(port.place, op(int(action.base), 'add', address)), set(port.data, value), raise ?? []];
    }
    if (action.kind === 'bit') {
      // The slots stand in a row, and a shift takes its distance modulo 32.
      const [index, value] = [this.keep(action.index, scope), this.value(action.value, scope)];
      const [place, word] = [action.slots[0].value, op(index, 'shr', int(5))];
      const others = op(load(place, word), 'and', op(op(int(1), 'shl', index), 'xor', int(-1)));
      return [store(place, op(others, 'or', op(value, 'shl', index)), word), raise ?? []];
    }
    const place = action.slot.value;
    if (!raise) return store(place, this.value(action.value, scope));
    const value = this.keep(action.value, scope);
    return when(op(load(place), 'ne', value), store(place, value), raise);
  }

  /** Jumps if a one-bit word has that value. V8 makes far better code of a chain of jumps than of a nested `test`. */
  private jumpWhen(word: Word, holds: boolean, depth: number, scope: Scope): Wasm {
    const [a, b] = word.args;
    const isWhole = scope.has(word) || this.isDeep(word);
    if (!isWhole && isNot(word)) return this.jumpWhen(a, !holds, depth, scope);
    if (isWhole || !isGate(word)) {
      const test = isWhole ? this.value(word, scope) : this.test(word, scope);
      return jumpIf(holds ? test : not(test), depth);
    }
    const isEitherEnough = holds === (word.op === 'or');
    if (isEitherEnough) return [this.jumpWhen(a, holds, depth, scope), this.jumpWhen(b, holds, depth, scope)];
    return [BLOCK, this.jumpWhen(a, !holds, 0, scope), this.jumpWhen(b, holds, depth + 1, scope), CLOSE];
  }

  /** Shared, and too large to write out again. */
  private isDeep(word: Word): boolean {
    return (this.users.get(word) ?? 0) > 1 && isLarger(word, REPEATED);
  }

  /** A one-bit word as a condition, which short-circuits. */
  private test(word: Word, scope: Scope): Wasm {
    const [a, b] = word.args;
    if (scope.has(word)) return this.value(word, scope);
    if (word.op === 'eq' || word.op === 'lt') return this.expression(word, scope);
    if (a?.mask !== 1 || b?.mask !== 1) return this.value(word, scope);
    const part = (arg: Word) => (this.isDeep(arg) ? this.value(arg, scope) : this.test(arg, scope));
    if (word.op === 'xor' && b.op === 'constant') return not(part(a));
    if (word.op !== 'and' && word.op !== 'or') return this.value(word, scope);
    if (!isLarger(b, CHEAP, scope)) return op(part(a), word.op, part(b));
    return word.op === 'and' ? choose(part(a), part(b), int(0)) : choose(part(a), int(1), part(b));
  }

  private expression(word: Word, scope: Scope): Wasm {
    const { args, value } = word;
    const arg = (at: number) => this.value(args[at], scope);
    switch (word.op) {
      case 'constant':
        return int(value);
      case 'slot':
        return load(value);
      case 'ram':
        return load(value, arg(0));
      case 'rom': {
        const { place, isNarrow } = this.roms(value);
        return (isNarrow ? loadByte : load)(place, arg(0));
      }
      case 'mux': {
        const isCostly = isLarger(args[1], CHEAP, scope) || isLarger(args[2], CHEAP, scope);
        return (isCostly ? choose : pick)(this.test(args[0], scope), arg(1), arg(2));
      }
      default:
        return op(arg(0), word.op, arg(1));
    }
  }
}

type Leaf = Exclude<Action, { kind: 'if' }>;

function leavesOf(actions: Action[]): Leaf[] {
  return actions.flatMap((action) => (action.kind === 'if' ? leavesOf([...action.yes, ...action.no]) : [action]));
}

/** Whether a word, written out in full apart from what `scope` has, is made of more than so many parts. */
function isLarger(word: Word, parts: number, scope?: Scope): boolean {
  const left = (part: Word, budget: number): number =>
    scope?.has(part) ? budget - 1 : part.args.reduce((rest, arg) => (rest < 0 ? rest : left(arg, rest)), budget - 1);
  return left(word, parts) < 0;
}
