import type { Design, Memory, Signal, Statement } from '../hdl/netlist.ts';
import { type Process, processesIn } from '../hdl/processes.ts';
import { bitsOf } from '../hdl/table.ts';
import type { Arithmetic, Comparison, Value } from '../hdl/value.ts';
import { type Check, instrument, RuleError } from '../rules/instrument.ts';
import { MAX_DELTAS, neverSettles } from './deltas.ts';

const BINARY: Record<Arithmetic | Comparison, (a: bigint, b: bigint) => bigint | boolean> = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  eq: (a, b) => a === b,
  neq: (a, b) => a !== b,
  lt: (a, b) => a < b,
  lte: (a, b) => a <= b,
  gt: (a, b) => a > b,
  gte: (a, b) => a >= b,
};

/** The meaning of a netlist, spelled out with no regard for speed. It is the compiler's oracle. */
export class Interpreter {
  private readonly state = new Map<Signal, bigint>();
  private readonly memories = new Map<Memory, bigint[]>();
  private readonly settled = new Map<Value, bigint>();
  private readonly processes: Process[];
  private readonly checks: Check[];
  private changes = 0;

  /** `levels` are the inputs at power-up, which are not edges. */
  constructor(design: Design, levels: Iterable<[Signal, bigint]> = [], { rules = false } = {}) {
    this.checks = rules ? instrument(design).checks : [];
    this.processes = processesIn(rules ? instrument(design) : design);
    for (const { signal, init } of this.processes.flatMap((process) => process.registers)) {
      this.state.set(signal, this.read(init));
    }
    for (const memory of design.memories) this.memories.set(memory, Array.from(memory.contents, BigInt));
    this.store(levels);
    this.judge();
  }

  /** Changes inputs at one instant. Clocks follow the new values; what they sample at once is the old. */
  drive(inputs: [Signal, bigint][]): void {
    this.changes++;
    this.settle(inputs);
    this.judge();
  }

  private judge(): void {
    const failed = this.checks.find(({ broken }) => this.read(broken));
    if (failed) throw new RuleError(failed.rule, `At change ${this.changes} of the inputs`);
  }

  private settle(inputs: [Signal, bigint][]): void {
    const old = inputs.map(([signal]): [Signal, bigint] => [signal, this.read(signal)]);
    let before = this.triggers();
    this.store(inputs);
    for (let delta = 0; delta < MAX_DELTAS; delta++) {
      const now = this.triggers();
      const clocked = this.processes.filter((_, at) => now[at].clock && !before[at].clock);
      const reset = this.processes.filter((_, at) => now[at].reset && !before[at].reset);
      if (clocked.length + reset.length === 0) return;
      if (delta === 0) this.store(old);
      const updates = clocked.flatMap((process) => (this.inReset(process) ? [] : this.execute(process.statements)));
      for (const update of updates) update();
      this.store(reset.flatMap(({ registers }) => registers.map(({ signal, init }) => [signal, this.read(init)])));
      this.store(inputs);
      before = now;
    }
    neverSettles();
  }

  read(value: Value): bigint {
    const result = this.settled.get(value) ?? BigInt.asUintN(value.width, BigInt(this.compute(value)));
    this.settled.set(value, result);
    return result;
  }

  private compute({ term, args, width }: Value): bigint | boolean {
    const values = args.map((arg) => this.read(arg));
    const [a, b, c] = values;
    switch (term.op) {
      case 'constant':
        return term.value;
      case 'signal': {
        const { driver } = term.signal;
        return driver?.kind === 'wire' ? this.read(driver.value) : (this.state.get(term.signal) ?? 0n);
      }
      case 'not':
        return ~a;
      case 'any':
        return a !== 0n;
      case 'all':
        return a === 2n ** BigInt(args[0].width) - 1n;
      case 'shl':
        return b < width ? a << b : 0n;
      case 'shr':
      case 'index':
        return b < args[0].width ? a >> b : 0n;
      case 'slice':
        return a >> BigInt(term.low);
      case 'mux':
        return a ? b : c;
      case 'concat':
        return values.reduce((high, part, at) => (high << BigInt(args[at].width)) | part, 0n);
      case 'read':
        return this.memories.get(term.memory)?.[Number(a)] ?? 0n;
      case 'table': {
        const row = term.patterns.findIndex((pattern) => (a & pattern.care) === bitsOf(pattern));
        return values[row < 0 ? values.length - 1 : row + 1];
      }
      default:
        return BINARY[term.op](a, b);
    }
  }

  /** Reads everything now, and returns the writes to make once every process has read. */
  private execute(statements: Statement[]): (() => void)[] {
    return statements.flatMap((statement) => {
      if (statement.kind === 'choice') {
        const taken = statement.branches.find(({ condition }) => this.read(condition));
        return this.execute(taken?.body ?? statement.otherwise);
      }
      const value = this.read(statement.value);
      if (statement.kind === 'write') {
        const words = this.memories.get(statement.memory) ?? [];
        const address = Number(this.read(statement.address));
        return address < words.length ? [() => words.splice(address, 1, value)] : [];
      }
      const { target } = statement;
      if (!statement.index) return [() => this.state.set(target, value)];
      const bit = this.read(statement.index);
      const setBit = () => this.state.set(target, ((this.state.get(target) ?? 0n) & ~(1n << bit)) | (value << bit));
      return bit < target.width ? [setBit] : [];
    });
  }

  private triggers() {
    return this.processes.map((process) => ({
      clock: this.read(process.domain.clock) === (process.domain.edge === 'rising' ? 1n : 0n),
      reset: this.inReset(process),
    }));
  }

  private inReset({ domain }: Process): boolean {
    return domain.reset !== undefined && this.read(domain.reset) === 1n;
  }

  private store(values: Iterable<[Signal, bigint]>): void {
    for (const [signal, value] of values) this.state.set(signal, value);
    this.settled.clear();
  }
}
