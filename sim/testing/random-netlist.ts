import { elaborate } from '../elaborate.ts';
import type { Builder, ClockOptions } from '../hdl/builder.ts';
import { defineModule, input, type Module, output } from '../hdl/module.ts';
import type { Design, Memory, Signal } from '../hdl/netlist.ts';
import { RandomLogic, WIDTHS } from './random-logic.ts';
import type { Rng } from './rng.ts';

/** One clock; three from pins; or also clocks and resets that logic and registers make. */
export type Clocking = 'single' | 'several' | 'derived';

/** The inputs of a random design that are clocks or resets whatever its `Clocking`. */
export const STROBES = ['clk', 'strobe', 'bus_clk', 'rst'];

/** A hierarchy that uses everything the HDL has. */
export function randomDesign(rng: Rng, clocking: Clocking, name = 'top'): Design {
  return elaborate(randomModule(rng, clocking, name, 2));
}

export function randomModule(rng: Rng, clocking: Clocking, name: string, levels: number): Module {
  const ports = Object.fromEntries([
    ...STROBES.map((strobe) => [strobe, input(1)]),
    ...rng.list(2, 4, (at) => [`in${at}`, input(rng.pick(WIDTHS))]),
    ...rng.list(2, 5, (at) => [`out${at}`, output(rng.pick(WIDTHS))]),
  ]);
  return defineModule(name, ports, (m, io) => {
    const body = new RandomBody(m, io, rng, clocking);
    body.declareStorage();
    if (levels > 0) rng.list(0, levels, (at) => body.place(randomModule(rng, clocking, `${name}_${at}`, levels - 1)));
    body.driveAll();
  });
}

class RandomBody {
  private readonly logic: RandomLogic;
  private readonly registers: Signal[] = [];
  private readonly rams: Memory[] = [];
  /** Wires that are driven last, so that they can depend on anything. */
  private readonly pending: Signal[];
  private names = 0;

  constructor(
    private readonly m: Builder,
    private readonly io: Record<string, Signal>,
    private readonly rng: Rng,
    private readonly clocking: Clocking,
  ) {
    const ports = Object.values(io);
    const isData = ({ name }: Signal) => name.startsWith('in') || (clocking === 'derived' && STROBES.includes(name));
    this.logic = new RandomLogic(rng, ports.filter(isData));
    this.pending = ports.filter(({ direction }) => direction === 'output');
  }

  declareStorage(): void {
    const { m, rng, logic } = this;
    rng.list(2, 6, () => {
      const width = rng.pick(WIDTHS);
      const register = m.reg(this.name('r'), width, { init: rng.bits(width), ...this.clock(), reset: this.reset() });
      this.registers.push(register);
      logic.sources.push(this.clocking === 'single' ? register : m.crossing(this.name('x'), register, 'protocol'));
    });
    rng.list(0, 2, () => {
      const [width, depth] = [rng.pick(WIDTHS), rng.pick([1, 2, 3, 4, 6])];
      const memory = rng.oneIn(3)
        ? m.rom(this.name('rom'), width, rng.list(depth, 40, rng.bits.bind(rng, width)))
        : m.memory(this.name('ram'), { width, depth, init: rng.bits(width), dualClock: true, ...this.clock() });
      logic.memories.push(memory);
      if (memory.domain) this.rams.push(memory);
    });
    rng.list(0, 3, () => logic.sources.push(m.wire(this.name('w'), logic.value())));
  }

  place(child: Module): void {
    const inputs = Object.entries(child.ports).filter(([, { direction }]) => direction === 'input');
    const connections = inputs.map(([name, { shape }]) => {
      return [name, STROBES.includes(name) ? this.io[name] : this.logic.value(Number(shape))];
    });
    const outputs = this.m.instance(this.name('u'), child, Object.fromEntries(connections));
    this.logic.sources.push(...Object.values<Signal>(outputs));
  }

  driveAll(): void {
    for (const wire of this.pending) this.m.assign(wire, this.logic.value(wire.width));
    for (const register of this.registers) if (this.rng.oneIn(2)) this.load(register);
    this.rng.list(2, 4, () => this.statement(2));
  }

  private statement(depth: number): void {
    const { m, rng, logic } = this;
    const body = () => rng.list(0, 2, () => this.statement(depth - 1));
    const register = rng.pick(this.registers);
    const plain = [
      () => this.load(register),
      () => this.load(register),
      () => m.next(register.bit(rng.oneIn(3) ? rng.below(register.width) : logic.index()), logic.value(1)),
      ...this.rams.map((ram) => () => m.write(ram, logic.value(ram.addressWidth), logic.value(ram.width))),
    ];
    const when = () => {
      const chain = m.when(logic.value(1), body);
      rng.list(0, 2, () => chain.elseWhen(logic.value(1), body));
      if (rng.oneIn(2)) chain.otherwise(body);
    };
    const switchOn = () => {
      const subject = logic.value(rng.pick([1, 2, 3, 33]));
      const chain = m.switch(subject);
      rng.list(0, 3, () => chain.case(rng.list(1, 2, rng.bits.bind(rng, subject.width)), body));
      if (rng.oneIn(2)) chain.otherwise(body);
    };
    rng.pick<() => unknown>(depth > 0 && rng.oneIn(2) ? [when, when, switchOn] : plain)();
  }

  private load(register: Signal): void {
    const value = this.logic.value(register.width);
    this.m.next(register, this.rng.oneIn(3) ? register.add(value) : value);
  }

  /** A derived clock depends only on earlier registers, so that no ring of them can oscillate. */
  private clock(): ClockOptions {
    const { m, rng, io, clocking } = this;
    const edge = rng.oneIn(3) ? 'falling' : 'rising';
    if (clocking === 'single') return { edge };
    const clock = rng.pick([io.clk, io.clk, io.strobe, io.bus_clk]);
    if (clocking === 'several' || rng.oneIn(2)) return { clock, edge };
    const gate = this.logic.value(1, 1);
    return { clock: m.wire(this.name('gated'), rng.pick([clock.and(gate), clock.xor(gate), gate])), edge };
  }

  private reset(): Signal | false {
    if (this.clocking !== 'derived' || !this.rng.oneIn(4)) return this.rng.oneIn(2) && this.io.rst;
    const reset = this.m.wire(this.name('clear'), 1);
    this.pending.push(reset);
    return reset;
  }

  private name(kind: string): string {
    return `${kind}${this.names++}`;
  }
}
