import type { NamedNumber } from '../hdl/named.ts';
import type { Instance, Memory, Signal } from '../hdl/netlist.ts';
import type { States } from '../hdl/shape.ts';
import { bitsFor } from '../hdl/value.ts';
import { Namespace } from './names.ts';
import { portsOf } from './ports.ts';

type Part = Signal | Memory | Instance;

/** Gives the macro for a state, if its type is declared outside the modules. */
export interface Macros {
  macroFor(type: States, code: number): string | undefined;
}

/** Names that say nothing outside their own block. */
const FLIP_FLOP_PINS = ['d', 'q'];

/** What everything is called inside one Verilog module. */
export class Scope {
  /** The states that the module has mentioned: for each type, their names by code. */
  readonly states = new Map<States, string[]>();
  /** The numbers that it has mentioned, each as wide as where it first stood. */
  readonly numbers = new Map<NamedNumber, { name: string; width: number }>();
  /** Outputs of inner blocks that drive one of the module's own signals directly, with no wire between. */
  readonly aliases = new Map<Signal, Signal>();
  private readonly namespace = new Namespace();
  private readonly names = new Map<Part, string>();
  private readonly arguments = new Map<string, string>();

  constructor(
    private readonly instance: Instance,
    readonly macros?: Macros,
  ) {
    const { signals, memories, children } = instance;
    for (const part of [...signals, ...memories]) this.names.set(part, this.namespace.keep(part.name));
    for (const child of children) {
      // A signal may not hide the instance that it is in.
      const isHidden = [...child.signals, ...child.memories].some(({ name }) => name === child.name);
      this.names.set(child, this.namespace.claim(...(isHidden ? [] : [child.name]), `u_${child.name}`));
    }
    this.namespace.claim(instance.module.name);

    const outputs = children.flatMap((child) => portsOf(child, 'output'));
    for (const output of outputs) {
      const alias = signals.find(({ driver, direction }) => {
        return direction !== 'input' && driver?.kind === 'wire' && !driver.crossing && driver.value === output;
      });
      const isUnique = outputs.every((other) => other === output || other.name !== output.name);
      const wishes = [
        ...(isUnique && !FLIP_FLOP_PINS.includes(output.name) ? [output.name] : []),
        `${output.owner.name}_${output.name}`,
      ];
      this.names.set(output, alias ? this.nameOf(alias) : this.namespace.claim(...wishes));
      if (alias) this.aliases.set(output, alias);
    }
  }

  nameOf(part: Part): string {
    const name = this.names.get(part) ?? this.namespace.claim(part.name);
    this.names.set(part, name);
    return name;
  }

  stateName(type: States, code: number): string {
    const macro = this.macros?.macroFor(type, code);
    if (macro) return macro;
    const names = this.states.get(type) ?? [];
    this.states.set(type, names);
    names[code] ??= this.namespace.claim(type.names[code], `${type.name.toUpperCase()}_${type.names[code]}`);
    return names[code];
  }

  /** A named number, cut or padded to `width`. */
  numberName(number: NamedNumber, width: number): string {
    const declared = this.numbers.get(number) ?? {
      name: this.namespace.keep(number.name),
      width: Math.max(width, bitsFor(number.value)),
    };
    this.numbers.set(number, declared);
    if (width > declared.width) return `{${width - declared.width}'b0, ${declared.name}}`;
    return width < declared.width ? `${declared.name}[${width - 1}:0]` : declared.name;
  }

  /** A name for an argument, which every function of the module may use. */
  argument(wish: string): string {
    const name = this.arguments.get(wish) ?? this.invent(wish.replaceAll('.', '_'));
    this.arguments.set(wish, name);
    return name;
  }

  /** Names a signal of an inner block by its hierarchical path. */
  reach(signal: Signal, scopes: Map<Instance, Scope>): void {
    const pathTo = (part: Part, owner?: Instance): string => {
      const name = (owner && scopes.get(owner)?.nameOf(part)) ?? part.name;
      return owner && owner !== this.instance ? `${pathTo(owner, owner.parent)}.${name}` : name;
    };
    if (!this.names.has(signal)) this.names.set(signal, pathTo(signal, signal.owner));
  }

  /** A name for something that only the Verilog has. */
  invent(wish: string): string {
    return this.namespace.claim(wish);
  }
}
