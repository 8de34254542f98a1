import type { Design } from '../hdl/netlist.ts';
import { statementsIn, valuesOf } from '../hdl/processes.ts';
import type { Term } from '../hdl/value.ts';

/** Whose width matters to each kind of term: its result's, or its first operand's. */
const MEASURED: Record<Term['op'], 'result' | 'operand' | undefined> = {
  ...{ constant: 'result', signal: 'result', read: 'result', mux: 'result', table: 'result', slice: 'result' },
  ...{ not: 'result', and: 'result', or: 'result', xor: 'result', add: 'result', sub: 'result' },
  ...{ eq: 'operand', neq: 'operand', lt: 'operand', lte: 'operand', gt: 'operand', gte: 'operand' },
  ...{ any: 'operand', all: 'operand', index: 'operand', shl: 'result', shr: 'result', concat: undefined },
};
const STATEMENTS = ['next', 'next bit', 'write'];
const SIZES = ['1', '2-31', '32', '33-63', '64', '65+'];

const sizeOf = (width: number) => SIZES[[1, 31, 32, 63, 64].filter((bound) => width > bound).length];

/** Notes what random designs contained, so that a test can show that it met everything. */
export class Coverage {
  private readonly unmet: Set<string>;

  constructor(alsoExpected: string[] = []) {
    const operators = Object.entries(MEASURED).flatMap(([op, measured]) => (measured ? [op] : []));
    const sized = [...operators, ...STATEMENTS].flatMap((kind) => SIZES.map((size) => `${kind} of ${size} bits`));
    this.unmet = new Set([...sized, 'concat', 'when', 'switch', 'ROM', 'grandchild', ...alsoExpected]);
  }

  get missed(): string[] {
    return [...this.unmet];
  }

  count(feature: string): void {
    this.unmet.delete(feature);
  }

  add({ top, signals, memories }: Design): void {
    const statements = top.instances.flatMap((instance) => instance.statements);
    const wired = signals.flatMap(({ driver }) => (driver?.kind === 'wire' ? [driver.value] : []));
    const values = new Set([...wired, ...valuesOf(statements)]);
    for (const { term, args, width } of values) {
      const measured = MEASURED[term.op];
      this.count(measured ? `${term.op} of ${sizeOf(measured === 'result' ? width : args[0].width)} bits` : term.op);
      for (const arg of args) values.add(arg);
    }
    for (const each of statementsIn(statements)) {
      if (each.kind === 'choice') this.count(each.subject ? 'switch' : 'when');
      else if (each.kind === 'write') this.count(`write of ${sizeOf(each.memory.width)} bits`);
      else this.count(`${each.index ? 'next bit' : 'next'} of ${sizeOf(each.target.width)} bits`);
    }
    if (memories.some(({ domain }) => !domain)) this.count('ROM');
    if (top.instances.some(({ parent }) => parent?.parent)) this.count('grandchild');
  }
}
