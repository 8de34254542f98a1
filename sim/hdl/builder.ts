import { type Connections, checkModule, checkName, type Io, type Module, type Outputs, type Ports } from './module.ts';
import { type Crossing, checkEdge, type Domain, type Driver, Instance, Memory, Signal } from './netlist.ts';
import { RuleBuilder } from './rule-builder.ts';
import { type Shape, widthOf } from './shape.ts';
import { HdlError, Site } from './site.ts';
import { isUnsized, needsWidth } from './unsized.ts';
import { constant, fit, type Operand, sized, Value } from './value.ts';

export interface ClockOptions {
  /** Default: the module's `clk`. */
  clock?: Signal;
  edge?: Domain['edge'];
}

export interface RegisterOptions extends ClockOptions {
  /** The value at power-up and in reset. Default 0. */
  init?: Operand;
  /** Asynchronous, active high. Default: the module's `rst`, if it has one. */
  reset?: Signal | false;
}

export interface MemoryOptions extends ClockOptions {
  width: number;
  depth: number;
  /** The value of every word at power-up, or of each. Default 0. */
  init?: number | bigint | ArrayLike<number>;
  /** Declares that it is read with a clock other than that of its writes. */
  dualClock?: boolean;
  /** Why that is safe: a sentence, which reaches the Verilog. */
  reason?: string;
}

/** The `m` of a module's description: declares what one instance holds. */
export class Builder extends RuleBuilder {
  private readonly names = new Set<string>();
  /** Rules may be described later, but the netlist is final. */
  private isBuilt = false;

  private constructor(
    self: Instance,
    private readonly parent: Builder | undefined,
    private readonly connections: Partial<Record<string, Operand>>,
  ) {
    super(self);
  }

  /** Builds a module as the top of a hierarchy. */
  static top(module: Module): Instance {
    checkModule(module);
    const builder = new Builder(new Instance(module.name, module), undefined, {});
    builder.build(module);
    return builder.self;
  }

  /** A named net. Without a value, `assign` drives it later, which is how blocks feed back to each other. */
  wire(name: string, value: Value | Shape): Signal;
  wire(name: string, shape: Shape, value: Operand): Signal;
  wire(name: string, shape: Value | Shape, value?: Operand): Signal {
    if (isUnsized(shape)) throw needsWidth(`the wire ${name}`);
    if (shape instanceof Value) return this.wire(name, (shape instanceof Signal && shape.states) || shape.width, shape);
    const wire = this.declare(new Signal(this.holder, name, shape));
    if (value !== undefined) this.assign(wire, value);
    return wire;
  }

  assign(target: Signal, value: Operand): void {
    checkTarget(target, 'assign()');
    if (this.isConditional) throw new HdlError(`${target} cannot be assigned under a condition: use mux() or table()`);
    this.drive(target, { kind: 'wire', value: fit(value, target.width, target), site: new Site() });
  }

  /** A new register, or an output port made into one. */
  reg(name: string, shape: Shape, options?: RegisterOptions): Signal;
  reg(port: Signal, options?: RegisterOptions): Signal;
  reg(target: string | Signal, shape?: Shape | RegisterOptions, more?: RegisterOptions): Signal {
    if (typeof target === 'string') return this.reg(this.wire(target, shape as Shape), more);
    checkTarget(target, 'reg()');
    const options = (shape ?? {}) as RegisterOptions;
    const init = fit(options.init ?? 0, target.width, target);
    if (init.term.op !== 'constant') throw new HdlError(`the initial value of ${target} must be a constant`);
    const reset = (options.reset ?? (this.hasReset && this.inherited('rst'))) || undefined;
    if (reset) fit(reset, 1, 'a reset');
    this.drive(target, { kind: 'register', init, site: new Site(), domain: { ...this.clocking(options), reset } });
    return target;
  }

  memory(name: string, options: MemoryOptions): Memory {
    const { width, depth, init = 0, dualClock, reason } = options;
    if (!Number.isInteger(depth) || depth < 1) throw new HdlError(`${name} needs a depth of 1 or more, not ${depth}`);
    const contents = typeof init === 'object' ? Array.from(init) : new Array(depth).fill(init);
    if (contents.length !== depth) throw new HdlError(`${name} has ${depth} words, but ${contents.length} are given`);
    for (const word of new Set(contents)) constant(word, width);
    const memory = this.declare(new Memory(this.self, name, width, contents, dualClock, reason));
    memory.domain = this.clocking(options);
    return memory;
  }

  rom(name: string, width: number, contents: ArrayLike<number | bigint>): Memory {
    if (contents.length === 0) throw new HdlError(`${name} has no contents`);
    const limit = 2 ** widthOf(width);
    const isPacked = contents instanceof Uint8Array;
    for (let address = 0; address < contents.length; address++) {
      if (!isPacked || contents[address] >= limit) constant(contents[address], width);
    }
    return this.declare(new Memory(this.self, name, width, contents));
  }

  /** Places a block, connects its inputs and returns its outputs. */
  instance<P extends Ports>(name: string, module: Module<P>, connections: Connections<P>): Outputs<P> {
    checkName(name);
    checkModule(module);
    const child = this.declare(new Instance(name, module, this.self));
    const io = new Builder(child, this, connections ?? {}).build(module);
    return Object.fromEntries(Object.entries(io).filter(([, port]) => port.direction === 'output')) as Outputs<P>;
  }

  /** A wire that may be read with another clock, and a sentence for the Verilog on why that is safe. */
  crossing(name: string, value: Value, crossing: Crossing, reason?: string): Signal {
    return this.marked(name, value, { crossing, reason });
  }

  /** For testbenches: a copy of a signal deep inside an instance of this module. Asked twice, it is the same. */
  probe(path: string): Signal {
    const signal = this.self.find(path);
    if (!signal) throw new HdlError(`${this.self.path} has no signal ${path}`);
    const name = path.replaceAll('.', '_');
    const made = this.self.find(name);
    if (made?.driver?.kind === 'wire' && made.driver.value === signal) return made;
    return this.marked(name, signal, { probe: true });
  }

  protected claim(target: Signal | Memory): void {
    if (target.owner === this.holder) return;
    if (target.owner.path !== this.self.path)
      throw new HdlError(`${this.self.path} cannot drive ${target.path}, another's`);
    throw new HdlError(`rules and logic cannot drive each other's signals, such as ${target.path}`);
  }

  protected isTaken(name: string): boolean {
    return this.names.has(name);
  }

  private build<P extends Ports>(module: Module<P>): Io<P> {
    const ports = Object.entries(module.ports).map(([name, { shape, direction, site }]) => {
      return [name, this.port(new Signal(this.self, name, shape, direction, site))];
    });
    const io = Object.fromEntries(ports) as Io<P>;
    module.build(this, io);
    this.isBuilt = true;
    return io;
  }

  private port(port: Signal): Signal {
    this.declare(port);
    if (port.direction === 'output' || !this.parent) return port;
    const { name } = port;
    const value =
      this.connections[name] ?? (name === 'clk' || name === 'rst' ? this.parent.inherited(name) : undefined);
    if (value === undefined) throw new HdlError(`undriven input: nothing is connected to ${port}`, this.self.site);
    port.driver = { kind: 'wire', value: fit(value, port.width, port), site: this.self.site };
    return port;
  }

  /** `clk` and `rst` become ports when first needed. */
  private inherited(name: 'clk' | 'rst'): Signal {
    const known = this.self.find(name);
    if (known) return known;
    if (this.isBuilt)
      throw new HdlError(`${this.self.path} has no ${name} for its rules: name a signal in the options`);
    return this.port(new Signal(this.self, name, 1, 'input', this.self.module.site));
  }

  private get hasReset(): boolean {
    if (this.isBuilt) return this.names.has('rst');
    return this.names.has('rst') || this.connections.rst !== undefined || (this.parent?.hasReset ?? false);
  }

  private clocking({ clock = this.inherited('clk'), edge }: ClockOptions): Domain {
    fit(sized(clock, 'a clock'), 1, 'a clock');
    return { clock, edge: checkEdge(edge) };
  }

  private marked(name: string, value: Value, marks: { crossing?: Crossing; reason?: string; probe?: true }): Signal {
    const wire = this.wire(name, value);
    wire.driver = { kind: 'wire', value, site: wire.site, ...marks };
    return wire;
  }

  private drive(target: Signal, driver: Driver): void {
    this.claim(target);
    if (target.direction === 'input') throw new HdlError(`two drivers: ${target} is an input, driven from outside`);
    if (target.driver) throw new HdlError(`two drivers: ${target} is already driven at ${target.driver.site}`);
    target.driver = driver;
  }

  private declare<Part extends Signal | Memory | Instance>(part: Part): Part {
    if (this.names.has(checkName(part.name))) throw new HdlError(`${part.path} is declared twice`);
    this.names.add(part.name);
    if (part instanceof Signal) part.owner.signals.push(part);
    else if (this.holder !== this.self) throw new HdlError(`rules can have wires and registers, but not ${part.path}`);
    else if (part instanceof Memory) this.self.memories.push(part);
    else this.self.children.push(part);
    return part;
  }
}

function checkTarget(target: Signal, user: string): void {
  if (!(target instanceof Signal)) throw new HdlError(`${user} needs a whole wire or output port, but got ${target}`);
}
