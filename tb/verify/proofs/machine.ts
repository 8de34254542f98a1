import type { Design, Domain, Memory, Signal, Statement } from '../../../sim/hdl/netlist.ts';
import { processesIn } from '../../../sim/hdl/processes.ts';
import { memo } from '../../reference/memo.ts';
import { range } from '../../reference/scan.ts';
import { type Aig, FALSE, type Literal, not, TRUE } from './aig.ts';
import { type Bits, Blaster, choose, constantBits, type Sources, spell } from './bit-blast.ts';

/** A design's inputs, of which any may change at each step. The first step is power-up, and makes no edges. */
export class Pins {
  readonly isPowered: Literal;
  private readonly levels = new Map<string, { before: Bits; after: Bits }>();

  /** `straps` keep whatever levels they had at power-up. */
  constructor(aig: Aig, inputs: Signal[], straps: readonly string[] = []) {
    this.isPowered = aig.latch();
    aig.setNext(this.isPowered, TRUE);
    for (const { name, width } of inputs) {
      const before = range(width).map(() => aig.latch());
      const isFixed = straps.includes(name) ? this.isPowered : FALSE;
      const after = before.map((bit) => aig.mux(isFixed, bit, aig.input()));
      load(aig, before, after);
      this.levels.set(name, { before, after });
    }
  }

  at(moment: 'before' | 'after', { name }: Signal): Bits | undefined {
    return this.levels.get(name)?.[moment];
  }
}

export interface Write {
  memory: Memory;
  enable: Literal;
  address: Bits;
  value: Bits;
}

export function latchesFor(aig: Aig, { driver, width }: Signal): Bits {
  const term = driver?.kind === 'register' ? driver.init.term : undefined;
  return constantBits(term?.op === 'constant' ? term.value : 0n, width).map((bit) => aig.latch(bit === TRUE));
}

export function load(aig: Aig, latches: Bits, next: Bits): void {
  for (const [at, latch] of latches.entries()) aig.setNext(latch, next[at]);
}

/** One step of a design whose clocks all come from its pins. `state` gives its registers and memories before it. */
export class Machine {
  /** Gives any value as it is before the step. */
  readonly before: Blaster;
  readonly registers: Signal[];
  readonly writes: Write[] = [];
  private readonly after: Blaster;
  private readonly clocks: Blaster;
  private readonly clocked = new Map<Signal, Bits>();

  constructor(
    private readonly aig: Aig,
    design: Design,
    private readonly pins: Pins,
    private readonly state: Sources,
  ) {
    const blaster = (moment: 'before' | 'after', register: Sources['held']) => {
      const held = (signal: Signal) => (signal.driver ? undefined : pins.at(moment, signal)) ?? register(signal);
      return new Blaster(aig, { held, read: state.read });
    };
    this.before = blaster('before', state.held);
    this.after = blaster('after', (register) => this.next(register));
    this.clocks = blaster('after', (register) => {
      throw new Error(`a clock comes from ${register}, which is no pin`);
    });
    const processes = processesIn(design);
    this.registers = processes.flatMap(({ registers }) => registers.map(({ signal }) => signal));
    for (const { domain, statements } of processes) this.execute(statements, this.fires(domain));
  }

  /** A register after the step. */
  next(register: Signal): Bits {
    const { driver } = register;
    const value = this.clocked.get(register) ?? this.state.held(register);
    if (driver?.kind !== 'register' || !driver.domain.reset) return value;
    return choose(this.aig, this.after.bits(driver.domain.reset)[0], this.before.bits(driver.init), value);
  }

  private fires({ clock, edge, reset }: Domain): Literal {
    const [was, is] = [this.before, this.clocks].map((moment) => moment.bits(clock)[0] ^ Number(edge === 'falling'));
    return this.aig.all([this.pins.isPowered, not(was), is, reset ? not(this.before.bits(reset)[0]) : TRUE]);
  }

  private execute(statements: Statement[], enable: Literal): void {
    const { aig, before } = this;
    for (const statement of statements) {
      if (statement.kind === 'choice') {
        let untaken = enable;
        for (const { condition, body } of statement.branches) {
          const [holds] = before.bits(condition);
          this.execute(body, aig.and(untaken, holds));
          untaken = aig.and(untaken, not(holds));
        }
        this.execute(statement.otherwise, untaken);
      } else if (statement.kind === 'write') {
        const [address, value] = [before.bits(statement.address), before.bits(statement.value)];
        this.writes.push({ memory: statement.memory, enable, address, value });
      } else {
        const { target, index } = statement;
        const value = before.bits(statement.value);
        const loaded = (this.clocked.get(target) ?? this.state.held(target)).map((bit, at) => {
          if (!index) return aig.mux(enable, value[at], bit);
          return aig.mux(aig.and(enable, spell(aig, before.bits(index), at)), value[0], bit);
        });
        this.clocked.set(target, loaded);
      }
    }
  }
}

/** A machine that keeps its own registers, and so runs from power-up. */
export function closedMachine(aig: Aig, design: Design, pins: Pins, read: Sources['read']): Machine {
  const held = memo((register: Signal) => latchesFor(aig, register));
  const machine = new Machine(aig, design, pins, { held, read });
  for (const register of machine.registers) load(aig, held(register), machine.next(register));
  return machine;
}
