import type { Rulebook } from './rulebook.ts';
import { type Shape, type States, widthOf } from './shape.ts';
import { HdlError, Site } from './site.ts';
import { bitsFor, fit, type Operand, Value } from './value.ts';

/** What makes a register or a memory change. */
export interface Domain {
  clock: Signal;
  edge: 'rising' | 'falling';
  /** Asynchronous and active high. */
  reset?: Signal;
}

/** Any other word, such as Verilog's `posedge`, would pass for `falling`. */
export function checkEdge(edge: Domain['edge'] = 'rising'): Domain['edge'] {
  if (edge === 'rising' || edge === 'falling') return edge;
  throw new HdlError(`an edge is 'rising' or 'falling', not '${edge}'`);
}

/** How a signal is taken into another clock's logic. A `steady` level is high all around the edge that it admits. */
export type Crossing = 'synchronizer' | 'quasi-static' | 'protocol' | 'steady' | 'reset';

export type Driver =
  /** `reason` says why the crossing is safe. `probe` marks a testbench's look into another module, which has no Verilog. */
  | { kind: 'wire'; value: Value; site: Site; crossing?: Crossing; reason?: string; probe?: true }
  /** `init` is the value at power-up and in reset. */
  | { kind: 'register'; init: Value; site: Site; domain: Domain };

/** A named port, wire or register. An input port is driven by a value of the parent module, or by the testbench. */
export class Signal extends Value {
  readonly states?: States;
  driver?: Driver;

  constructor(
    readonly owner: Instance,
    readonly name: string,
    shape: Shape,
    readonly direction?: 'input' | 'output',
    readonly site = new Site(),
  ) {
    super(widthOf(shape), { op: 'concat' });
    this.term = { op: 'signal', signal: this };
    if (typeof shape !== 'number') this.states = shape;
  }

  get path(): string {
    return `${this.owner.path}.${this.name}`;
  }

  override toString(): string {
    return this.path;
  }
}

export class Memory {
  readonly site = new Site();
  readonly addressWidth: number;
  /** The clock of its writes; a ROM has none. */
  domain?: Domain;

  constructor(
    readonly owner: Instance,
    readonly name: string,
    readonly width: number,
    /** The contents at power-up, whose length is the depth. */
    public contents: ArrayLike<number | bigint>,
    /** Declares that it is read with a clock other than that of its writes. */
    readonly dualClock = false,
    /** Why that is safe. */
    readonly reason?: string,
  ) {
    this.addressWidth = bitsFor(Math.max(contents.length - 1, 1));
  }

  get path(): string {
    return `${this.owner.path}.${this.name}`;
  }

  /** The word at an address; 0 beyond the depth. Clock it straight into a register to get block RAM. */
  at(address: Operand): Value {
    return new Value(this.width, { op: 'read', memory: this }, [this.address(address)]);
  }

  address(address: Operand): Value {
    return fit(address, this.addressWidth, `the address of ${this.path}`);
  }
}

export interface Branch {
  condition: Value;
  /** In a switch, the constants that `condition` compares the subject with. */
  labels?: Value[];
  body: Statement[];
}

/** What happens at a clock edge. Every statement sees the values from before the edge; the last write wins. */
export type Statement =
  /** With `index`, only that bit changes. */
  | { kind: 'next'; target: Signal; index?: Value; value: Value }
  | { kind: 'write'; memory: Memory; address: Value; value: Value }
  /** The first branch whose condition holds. With `subject`, it was written as a switch. */
  | { kind: 'choice'; subject?: Value; branches: Branch[]; otherwise: Statement[] };

/** One use of a module: its own signals, memories and statements, and the instances inside it. */
export class Instance {
  readonly site = new Site();
  readonly path: string;
  readonly signals: Signal[] = [];
  readonly memories: Memory[] = [];
  readonly statements: Statement[] = [];
  readonly children: Instance[] = [];
  rulebook?: Rulebook;

  constructor(
    readonly name: string,
    readonly module: { name: string; site: Site },
    readonly parent?: Instance,
  ) {
    this.path = parent ? `${parent.path}.${name}` : name;
  }

  /** This instance and all below it, parents first. */
  get instances(): Instance[] {
    return [this, ...this.children.flatMap((child) => child.instances)];
  }

  /** The signal at a dotted path below this instance. */
  find(path: string): Signal | undefined {
    const [name, ...rest] = path.split('.');
    if (rest.length === 0) return this.signals.find((signal) => signal.name === name);
    return this.children.find((child) => child.name === name)?.find(rest.join('.'));
  }
}

/** An elaborated and checked hierarchy. */
export interface Design {
  top: Instance;
  signals: Signal[];
  memories: Memory[];
  inputs: Signal[];
  /** Logic that only watches, and stands outside the hierarchy: that of the rules, once they are asked for. */
  monitors?: Instance[];
}
