import { type Domain, type Instance, Signal, type Statement } from '../hdl/netlist.ts';
import { HdlError } from '../hdl/site.ts';
import { constant, mux, Value } from '../hdl/value.ts';

/** Copies the logic behind clocks and resets, to tell now what each will be after the next edge of `sys_clk`. */
export class Lookahead {
  private readonly known = new Map<Value, Value>();
  private readonly wires = new Map<Signal, Map<string, Signal>>();

  /** `samples` has the next level of each input of the top block. */
  constructor(private readonly samples: Map<Signal, Value>) {}

  next(value: Value): Value {
    const next = this.known.get(value) ?? this.copy(value);
    this.known.set(value, next);
    return next;
  }

  /** High for the one cycle at whose end a domain's clock has its edge. */
  enable(owner: Instance, { clock, edge }: Domain): Signal {
    return edge === 'rising'
      ? this.wire(owner, clock, 'rises', () => this.next(clock).and(clock.not()))
      : this.wire(owner, clock, 'falls', () => clock.and(this.next(clock).not()));
  }

  /** A reset acts in the very cycle in which it comes, and still hides an edge that comes with its release. */
  resetting(owner: Instance, reset: Signal): Signal {
    return this.wire(owner, reset, 'holds', () => reset.or(this.next(reset)));
  }

  private copy(value: Value): Value {
    const { width, term, args } = value;
    if (term.op === 'read') throw new HdlError(`no single clock: a clock or a reset reads ${term.memory.path}`);
    if (value instanceof Signal) return this.twin(value);
    const nextArgs = args.map((arg) => this.next(arg));
    return args.length === 0 ? value : new Value(width, term, nextArgs);
  }

  /** A port's twin is a port too, so the blocks still meet only at their ports. */
  private twin(signal: Signal): Signal {
    const { owner, driver, direction } = signal;
    if (!driver) throw new HdlError(`undriven: nothing drives ${signal}`, signal.site);
    const twin = declare(owner, `${signal.name}_next`, signal.width, direction);
    this.known.set(signal, twin);
    if (driver.kind === 'wire') return drive(twin, this.samples.get(signal) ?? this.next(driver.value));
    const { domain, init } = driver;
    const clocked = mux(this.enable(owner, domain), after(owner.statements, signal, signal), signal);
    return drive(twin, domain.reset ? mux(this.resetting(owner, domain.reset), init, clocked) : clocked);
  }

  private wire(owner: Instance, subject: Signal, event: string, value: () => Value): Signal {
    const wires = this.wires.get(subject) ?? new Map<string, Signal>();
    const key = `${owner.path} ${event}`;
    // Only rules can read a wire that belongs to them.
    const home = subject.owner === owner.rulebook?.helpers ? subject.owner : owner;
    const wire = wires.get(key) ?? drive(declare(home, `${subject.name}_${event}`, 1), value());
    this.wires.set(subject, wires.set(key, wire));
    return wire;
  }
}

/** Adds a signal to a block that is already built, under a name that is free there. */
export function declare(owner: Instance, name: string, width: number, direction?: Signal['direction']): Signal {
  const parts = [...owner.signals, ...owner.memories, ...owner.children];
  if (parts.some((part) => part.name === name)) return declare(owner, `${name}_`, width, direction);
  const signal = new Signal(owner, name, width, direction);
  owner.signals.push(signal);
  return signal;
}

export function drive(wire: Signal, value: Value): Signal {
  wire.driver = { kind: 'wire', value, site: wire.site };
  return wire;
}

/** The value that statements leave in a register, which holds `start` before them. */
function after(statements: Statement[], register: Signal, start: Value): Value {
  return statements.reduce((before, statement) => {
    if (statement.kind === 'choice') {
      return statement.branches.reduceRight(
        (untaken, { condition, body }) => {
          const taken = after(body, register, before);
          return taken === untaken ? taken : mux(condition, taken, untaken);
        },
        after(statement.otherwise, register, before),
      );
    }
    if (statement.kind !== 'next' || statement.target !== register) return before;
    if (!statement.index) return statement.value;
    const bit = constant(1, register.width).shl(statement.index);
    return mux(statement.value, before.or(bit), before.and(bit.not()));
  }, start);
}
