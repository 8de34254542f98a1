import type { Instance, Memory, Signal } from '../hdl/netlist.ts';
import type { Value } from '../hdl/value.ts';
import type { Block } from './block.ts';
import type { Comments } from './comments.ts';
import { Expressions, literal, range } from './expressions.ts';
import { type FormalLogic, ruleText } from './formal.ts';
import { memoryText } from './memories.ts';
import { portsOf } from './ports.ts';
import { Procedural } from './procedural.ts';
import type { Scope } from './scope.ts';
import { ASYNC_REG, synchronizersIn } from './synchronizers.ts';
import { aligned, indent, paragraphs, SPACE, separated, spaced, type Text, words, wrap } from './text.ts';

/** An inner block as its parent needs to know it. */
export interface Placed {
  moduleName: string;
  scope: Scope;
}

/** Writes one block as a Verilog module. */
export class ModuleText {
  /** The `$readmemh` files that the module loads, by name. */
  readonly data = new Map<string, string>();
  readonly text: string;
  readonly scope: Scope;
  readonly hasAssertions: boolean;
  private readonly synchronizers: Set<Signal>;
  private readonly declaredNames = new Set<string>();
  private readonly expressions: Expressions;
  private readonly procedural: Procedural;

  constructor(
    readonly name: string,
    private readonly block: Block,
    private readonly comments: Comments,
    inner: Placed[],
    private readonly holdsRoms: boolean,
    formal?: FormalLogic,
  ) {
    const { instance, scope, processes } = block;
    this.scope = scope;
    this.hasAssertions = formal?.rules.some(({ kind }) => kind === 'assert') ?? false;
    this.synchronizers = synchronizersIn(instance.statements);
    this.expressions = new Expressions(scope);
    this.procedural = new Procedural(scope);

    const description = comments.above(0, instance.module.site);
    const ports = this.ports();
    const body = paragraphs(
      spaced(block.signals.filter((signal) => this.isDeclaredFirst(signal)).map((signal) => this.declared(signal))),
      ...instance.memories.map((memory) => this.memory(memory)),
      ...instance.children.map((child) => this.outputWires(child)),
      spaced([...block.wires].map(([wire, value]) => this.wire(wire, value))),
      ...instance.children.map((child, at) => this.placement(child, inner[at])),
      ...processes.map((process) => this.procedural.clocked(process)),
      this.unused(),
    );
    const head = ports.length > 0 ? [`module ${name} (`, ...ports, ');'] : [`module ${name};`];
    const logic = paragraphs([...description, ...head], ...this.states(), this.numbers(), body);
    this.text = paragraphs(logic, formal ? this.formal(formal) : [], ['endmodule']).join('\n');
  }

  /** Written last, so that all before it is the same with or without it. */
  private formal({ registers, wires, processes, rules }: FormalLogic): string[] {
    const body = paragraphs(
      spaced(registers.map((register) => this.declared(register))),
      spaced([...wires].map(([wire, value]) => this.wire(wire, value))),
      ...processes.map((process) => this.procedural.clocked(process)),
      ...rules.map((rule) => ruleText(rule, this.scope, this.expressions)),
    );
    return ['`ifdef FORMAL', ...paragraphs(...this.states(), this.numbers(), body), '`endif'];
  }

  private ports(): string[] {
    const ports = portsOf(this.block.instance);
    const rows = ports.map((port, at) => {
      const name = wrap(0, this.initialized(port), at < ports.length - 1 ? ',' : '');
      return [`${port.direction}`, kindOf(port), range(port.width), name];
    });
    return aligned(rows).flatMap((row, at) => [
      ...this.comments.ofPort(ports[at]),
      ...this.attributes(ports[at]),
      indent(1) + row,
    ]);
  }

  /** Those that have been mentioned, and not yet declared. */
  private states(): string[][] {
    return [...this.scope.states].map(([{ name, width }, names]) => {
      const rows = names.flatMap((state, code) => {
        if (this.declaredNames.has(state)) return [];
        this.declaredNames.add(state);
        return [['localparam', range(width), state, `= ${literal(BigInt(code), width, 10)};`]];
      });
      return rows.length > 0 ? [`// ${name}`, ...aligned(rows)].map((row) => indent(1) + row) : [];
    });
  }

  /** Likewise. */
  private numbers(): string[] {
    const fresh = [...this.scope.numbers].filter(([, { name }]) => !this.declaredNames.has(name));
    const declarations = fresh.map(([{ value, radix, site }, { name, width }]) => {
      this.declaredNames.add(name);
      const declaration = words('localparam', range(width), name, '=', literal(BigInt(value), width, radix));
      return [...this.comments.above(1, site), wrap(1, declaration, ';')];
    });
    return spaced(declarations);
  }

  /** Registers, and wires that an inner block drives. */
  private isDeclaredFirst(signal: Signal): boolean {
    return !signal.direction && !this.block.wires.has(signal);
  }

  private declared(signal: Signal): string[] {
    return [...this.comments.above(1, signal.site), ...this.attributes(signal), wrap(1, this.declaration(signal), ';')];
  }

  private attributes(signal: Signal): string[] {
    return this.synchronizers.has(signal) ? [wrap(1, ASYNC_REG)] : [];
  }

  private memory(memory: Memory): string[] {
    const save = (text: string) => {
      const file = `${this.name}_${memory.name}.hex`;
      this.data.set(file, text);
      return file;
    };
    return [
      ...this.comments.above(1, memory.site),
      ...this.comments.reason(memory.reason),
      ...memoryText(memory, this.scope, this.holdsRoms ? undefined : save),
    ];
  }

  private outputWires(child: Instance): string[] {
    const outputs = portsOf(child, 'output').filter((port) => !this.scope.aliases.has(port));
    const wires = outputs.map((port) => wrap(1, words('wire', range(port.width), this.scope.nameOf(port)), ';'));
    return wires.length > 0 ? [wrap(1, `// From ${this.scope.nameOf(child)}.`), ...wires] : [];
  }

  private wire(wire: Signal, value: Value): string[] {
    const { driver, direction, site } = wire;
    const comment = driver ? this.comments.above(1, ...(direction ? [] : [site]), driver.site) : [];
    const name = this.scope.nameOf(wire);
    const marks = driver?.kind === 'wire' && driver.crossing ? driver : undefined;
    const crossing = marks ? `  // clock crossing: ${marks.crossing}` : '';
    comment.push(...this.comments.reason(marks?.reason));
    const defined = (text: Text) =>
      wrap(1, direction ? `assign ${name}` : this.declaration(wire), ' = ', text, ';') + crossing;
    if (value.term.op !== 'table') return [...comment, defined(this.expressions.text(value, wire))];
    const { definition, call } = this.procedural.lookUp(wire, value);
    return [...comment, ...definition, defined(call)];
  }

  private placement(child: Instance, { moduleName, scope }: Placed): string[] {
    const ports = portsOf(child);
    const pins = ports.map((port) => `.${scope.nameOf(port)}`);
    const column = Math.max(...pins.map(({ length }) => length));
    const connections = ports.map((port, at) => {
      const value = this.expressions.text(this.block.connections.get(port) ?? port, port);
      return wrap(2, pins[at].padEnd(column), ' (', value, at < ports.length - 1 ? '),' : ')');
    });
    const head = wrap(1, `${moduleName} ${this.scope.nameOf(child)} (`);
    return [...this.comments.above(1, child.site), head, ...connections, wrap(1, ');')];
  }

  /** Lint tools pass over a signal called `unused`, and synthesis drops it. */
  private unused(): string[] {
    const parts = this.block.unused.map((value) => this.expressions.text(value));
    if (parts.length === 0) return [];
    return [
      wrap(1, '// This block has no use for these bits. Naming them here tells lint that this is meant.'),
      wrap(1, `wire ${this.scope.invent('unused')} = &{`, ...separated(["1'b0", ...parts], ',', SPACE), '};'),
    ];
  }

  private declaration(signal: Signal): Text {
    return [words(kindOf(signal), range(signal.width)), ' ', this.initialized(signal)];
  }

  private initialized(signal: Signal): Text {
    const { driver } = signal;
    const name = this.scope.nameOf(signal);
    if (driver?.kind !== 'register') return name;
    const { term, width } = driver.init;
    if (!signal.direction || term.op !== 'constant') return [name, ' = ', this.expressions.text(driver.init, signal)];
    // The port list stands before the module's own names.
    const macro = signal.states && this.scope.macros?.macroFor(signal.states, Number(term.value));
    return [name, ' = ', macro || literal(term.value, width, term.radix)];
  }
}

function kindOf({ driver }: Signal): string {
  return driver?.kind === 'register' ? 'reg' : 'wire';
}
