/** Twice a node's number, plus 1 if it is inverted. */
export type Literal = number;

export const [FALSE, TRUE] = [0, 1];
export const not = (literal: Literal): Literal => literal ^ 1;

/** For each step from power-up, the inputs that are 1. */
export type Trace = Set<Literal>[];

type Node =
  | { kind: 'false' }
  | { kind: 'input' }
  /** It starts at 0. */
  | { kind: 'latch'; next: Literal }
  | { kind: 'and'; left: Literal; right: Literal };

/** An and-inverter graph: the circuit that a solver takes. Every latch takes its next value at every step. */
export class Aig {
  readonly nodes: Node[] = [{ kind: 'false' }];
  private readonly gates = new Map<number, Literal>();

  input(): Literal {
    return this.add({ kind: 'input' });
  }

  latch(init = false): Literal {
    return this.add({ kind: 'latch', next: FALSE }) ^ Number(init);
  }

  setNext(latch: Literal, next: Literal): void {
    this.nodes[latch >> 1] = { kind: 'latch', next: next ^ (latch & 1) };
  }

  and(a: Literal, b: Literal): Literal {
    const [left, right] = a > b ? [a, b] : [b, a];
    if (right === FALSE || left === not(right)) return FALSE;
    if (right === TRUE || left === right) return left;
    const key = left * 2 ** 26 + right;
    const gate = this.gates.get(key) ?? this.add({ kind: 'and', left, right });
    this.gates.set(key, gate);
    return gate;
  }

  or(a: Literal, b: Literal): Literal {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Literal, b: Literal): Literal {
    return this.mux(a, not(b), b);
  }

  mux(select: Literal, ifSet: Literal, ifClear: Literal): Literal {
    return ifSet === ifClear ? ifSet : this.or(this.and(select, ifSet), this.and(not(select), ifClear));
  }

  all(literals: Literal[]): Literal {
    return literals.reduce((so, literal) => this.and(so, literal), TRUE);
  }

  any(literals: Literal[]): Literal {
    return not(this.all(literals.map(not)));
  }

  /** 1 while `literal` has been 1 at every step, this one included. */
  always(literal: Literal): Literal {
    if (literal === TRUE) return TRUE;
    const before = this.latch(true);
    const still = this.and(before, literal);
    this.setNext(before, still);
    return still;
  }

  /** Runs through a trace, and returns the levels at its last step. */
  simulate(trace: Trace): (literal: Literal) => boolean {
    let levels = new Uint8Array(this.nodes.length);
    const levelIn = (step: Uint8Array, literal: Literal) => step[literal >> 1] ^ (literal & 1);
    for (const [step, high] of trace.entries()) {
      const earlier = levels;
      levels = new Uint8Array(earlier.length);
      for (const [number, node] of this.nodes.entries()) {
        if (node.kind === 'input') levels[number] = Number(high.has(2 * number));
        if (node.kind === 'latch' && step > 0) levels[number] = levelIn(earlier, node.next);
        if (node.kind === 'and') levels[number] = levelIn(levels, node.left) & levelIn(levels, node.right);
      }
    }
    return (literal) => levelIn(levels, literal) === 1;
  }

  /** The nodes that these literals depend on, at this step or an earlier one, in order. */
  coneOf(literals: Literal[]): number[] {
    const cone = new Set(literals.map((literal) => literal >> 1));
    for (const number of cone) {
      const node = this.nodes[number];
      if (node.kind === 'latch') cone.add(node.next >> 1);
      if (node.kind === 'and') cone.add(node.left >> 1).add(node.right >> 1);
    }
    return [...cone].sort((a, b) => a - b);
  }

  private add(node: Node): Literal {
    return 2 * (this.nodes.push(node) - 1);
  }
}
