import { fanIn } from '../checks/fan-in.ts';
import { type Instance, type Memory, Signal } from '../hdl/netlist.ts';
import { type Process, processesOf, valuesOf } from '../hdl/processes.ts';
import type { Value } from '../hdl/value.ts';
import { fixedBits, maskOf, runsOf } from './bit-runs.ts';
import { Legalizer } from './legalize.ts';
import { portsOf } from './ports.ts';
import { type Macros, Scope } from './scope.ts';

/** One instance's logic, legalized and in the order in which Verilog needs it. */
export class Block {
  readonly scope: Scope;
  readonly signals: Signal[];
  /** Each wire after those that it reads. */
  readonly wires: Map<Signal, Value>;
  /** What each port of the inner blocks is connected to. */
  readonly connections = new Map<Signal, Value>();
  readonly processes: Process[];

  constructor(
    readonly instance: Instance,
    macros?: Macros,
  ) {
    this.scope = new Scope(instance, macros);
    const aliased = new Set(this.scope.aliases.values());
    const own = wiring(instance.signals.filter((signal) => signal.direction !== 'input' && !aliased.has(signal)));
    const inner = wiring(this.innerPorts('input'));
    const processes = processesOf(instance);

    // A whole bundle of settings is often declared as crossing, though only some of them are read.
    const read = fanIn([...own.values(), ...inner.values(), ...processes.flatMap(readBy)]);
    this.signals = instance.signals.filter((signal) => read.has(signal) || !isCrossing(signal));
    for (const wire of own.keys()) if (!this.signals.includes(wire)) own.delete(wire);

    const legalizer = new Legalizer(instance, [...own.values(), ...inner.values()]);

    const definitions = new Map([...own].map(([wire, value]) => [wire, legalizer.definition(wire, value)]));
    for (const [port, value] of inner) this.connections.set(port, legalizer.expression(value, port.name));
    this.processes = processes.map((process) => {
      return { ...process, statements: legalizer.statements(process.statements) };
    });
    this.wires = inOrder(new Map([...definitions, ...legalizer.helpers]));
  }

  private innerPorts(direction: 'input' | 'output'): Signal[] {
    return this.instance.children.flatMap((child) => portsOf(child, direction));
  }

  /** The signals, runs of bits and memories that nothing in the module reads. */
  get unused(): Value[] {
    const { instance, scope } = this;
    const read = this.bitsRead();
    const outputs = this.innerPorts('output').filter((port) => !scope.aliases.has(port));
    const signals = [...new Set([...this.signals, ...this.wires.keys()])];
    return [
      ...[...signals.filter(({ direction }) => direction !== 'output'), ...outputs].flatMap((signal) => {
        return runsOf(~(read.get(signal) ?? 0n), signal.width).map(({ high, low }) => signal.bits(high, low));
      }),
      ...instance.memories.filter((memory) => !read.has(memory)).map((memory) => memory.at(0)),
    ];
  }

  private bitsRead(): Map<Signal | Memory, bigint> {
    const read = new Map<Signal | Memory, bigint>();
    const visit = (value: Value) => {
      if (value.term.op === 'read') read.set(value.term.memory, 1n);
      const bits = fixedBits(value);
      if (!bits) return value.args.forEach(visit);
      const signal = this.scope.aliases.get(bits.signal) ?? bits.signal;
      read.set(signal, (read.get(signal) ?? 0n) | maskOf(bits));
    };
    const clocked = this.processes.flatMap(readBy);
    for (const value of [...this.wires.values(), ...this.connections.values(), ...clocked]) visit(value);
    return read;
  }
}

/** Each wire after those that it reads. */
export function inOrder(definitions: Map<Signal, Value>): Map<Signal, Value> {
  const wires = new Map<Signal, Value>();
  const define = (wire: Signal | Memory) => {
    if (!(wire instanceof Signal) || wires.has(wire)) return;
    const value = definitions.get(wire);
    if (!value) return;
    fanIn([value]).forEach(define);
    wires.set(wire, value);
  };
  for (const wire of definitions.keys()) define(wire);
  return wires;
}

export function readBy({ domain: { clock, reset }, statements }: Process): Value[] {
  return [...(reset ? [clock, reset] : statements.length > 0 ? [clock] : []), ...valuesOf(statements)];
}

function isCrossing({ driver }: Signal): boolean {
  return driver?.kind === 'wire' && driver.crossing !== undefined;
}

export function wiring(signals: Signal[]): Map<Signal, Value> {
  const values = new Map<Signal, Value>();
  for (const signal of signals) {
    const { driver } = signal;
    if (driver?.kind === 'wire') values.set(signal, driver.value);
  }
  return values;
}
