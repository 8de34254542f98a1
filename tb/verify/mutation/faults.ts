// Single faults: a flipped operator, a flipped bit of a constant or of a power-up value, and a stuck bit.
import { type Design, type Instance, Signal } from '../../../sim/hdl/netlist.ts';
import { constant, mux, type Term, Value } from '../../../sim/hdl/value.ts';
import { range } from '../../reference/scan.ts';
import { liveBits, tiedLevel } from './liveness.ts';
import { loadsOf, pathBelow, type Site, sitesOf } from './sites.ts';

export const KINDS = ['operator', 'constant', 'stuck bit', 'power-up value'] as const;
export type Kind = (typeof KINDS)[number];

interface Fault {
  /** Says where and what. It is the same on every board. */
  name: string;
  /** Puts the fault into the netlist, where it acts while `on` is 1. */
  inject(on: Value, design: Design): void;
}

const SWAPS = [
  ['and', 'or'],
  ['add', 'sub'],
  ['eq', 'neq'],
  ['lt', 'gte'],
  ['gt', 'lte'],
  ['any', 'all'],
  ['shl', 'shr'],
] as const;
const FLIPPED = new Map<string, Term>([
  ...SWAPS.flatMap(([one, other]): [string, Term][] => [
    [one, { op: other }],
    [other, { op: one }],
  ]),
  ['xor', { op: 'or' }],
]);

/** For each kind, the places, and for each place the faults that it can have. Inject them in this order. */
export function catalogueOf(chip: Instance): Record<Kind, Fault[][]> {
  const live = liveBits(chip);
  const bitsOf = (value: Value) => range(value.width).filter((bit) => ((live.get(value) ?? 0n) >> BigInt(bit)) & 1n);
  const sites = sitesOf(chip).filter(({ value, owner }) => live.has(value) && (!owner || live.has(owner)));
  const nodes = [...new Map(sites.toReversed().map((site) => [site.value, site])).values()].reverse();
  const signals = chip.instances
    .flatMap((block) => block.signals.filter(({ direction }) => block !== chip || direction !== 'input'))
    .filter(({ name }) => !/^(host_)?clk$/.test(name));

  const places = (faults: Fault[][]) => faults.filter(({ length }) => length > 0);
  return {
    operator: places(nodes.map(flippedOperator)),
    constant: places([
      ...sites.map((site) => flippedConstant(site, bitsOf(site.value))),
      ...nodes.flatMap(flippedPatterns),
    ]),
    'stuck bit': places(signals.map((signal) => bitsOf(signal).flatMap((bit) => stuckBit(signal, bit, chip)))),
    'power-up value': places(signals.map((signal) => bitsOf(signal).flatMap((bit) => wrongStart(signal, bit, chip)))),
  };
}

/** Makes a node compute `faulty` while `on`, for all who use it. */
function divert(node: Value, on: Value, faulty: Value): void {
  const sound = new Value(node.width, node.term, node.args);
  [node.term, node.args] = [{ op: 'mux' }, [on, faulty, sound]];
}

function flippedOperator({ name, value: node }: Site): Fault[] {
  const { width, term, args } = node;
  const expression = `${node}`.replace(/(\w+\.)+/g, '');
  const fault = (what: string, faulty: () => Value) => [
    { name: `${name}: ${expression} ${what}`, inject: (on: Value) => divert(node, on, faulty()) },
  ];
  if (term.op === 'not') return fault('does not invert', () => args[0]);
  if (term.op === 'mux') return fault('has its arms swapped', () => mux(args[0], args[2], args[1]));
  const flipped = FLIPPED.get(term.op);
  return flipped ? fault(`becomes ${flipped.op}`, () => new Value(width, flipped, args)) : [];
}

/** Named states are shared between netlists, so it is the use that changes and never the constant. */
function flippedConstant({ name, value, replace }: Site, bits: number[]): Fault[] {
  const { term, width } = value;
  if (term.op !== 'constant') return [];
  return bits.map((bit) => {
    const faulty = constant(term.value ^ (1n << BigInt(bit)), width);
    const inject = (on: Value) => replace(mux(on, faulty, value));
    return { name: `${name}: ${value} becomes ${faulty}`, inject };
  });
}

/** The bit patterns of a table's rows, such as the command codes, are constants too. */
function flippedPatterns({ name, value: node }: Site): Fault[][] {
  const { width, term, args } = node;
  if (term.op !== 'table') return [];
  return term.patterns.map(({ label, care }, row) =>
    range(label.width)
      .filter((bit) => (care >> BigInt(bit)) & 1n)
      .map((bit) => {
        const bits = label.term.op === 'constant' ? label.term.value ^ (1n << BigInt(bit)) : 0n;
        const patterns = term.patterns.with(row, { label: constant(bits, label.width), care });
        const inject = (on: Value) => divert(node, on, new Value(width, { op: 'table', patterns }, args));
        return { name: `${name}: the pattern ${label} of row ${row} becomes ${bits}`, inject };
      }),
  );
}

type Change = (value: Value, mask: Value) => Value;

const maskOf = (signal: Signal, bit: number, on: Value) => on.extend(signal.width).shl(bit);

/** Changes one bit of all that is loaded into a register. */
function changeLoads(register: Signal, bit: number, on: Value, change: Change): void {
  for (const load of loadsOf(register)) {
    load.value = change(load.value, load.index ? on.and(load.index.eq(bit)) : maskOf(register, bit, on));
  }
}

/** A register's bit keeps its power-up level until it is first loaded. */
function stuckBit(signal: Signal, bit: number, chip: Instance): Fault[] {
  const { driver } = signal;
  return [0, 1]
    .filter((level) => driver && level !== tiedLevel(signal, bit, chip))
    .map((level) => ({
      name: `${pathBelow(chip, signal)}[${bit}] stuck at ${level}`,
      inject(on) {
        const force: Change = (value, mask) => (level ? value.or(mask) : value.and(mask.not()));
        if (driver?.kind === 'wire') driver.value = force(driver.value, maskOf(signal, bit, on));
        else changeLoads(signal, bit, on, force);
      },
    }));
}

/** A power-up value must stay a constant, so the bit is stored inverted instead: only what it starts as differs. */
function wrongStart(register: Signal, bit: number, chip: Instance): Fault[] {
  const { driver, owner, name, width } = register;
  if (driver?.kind !== 'register') return [];
  const inject = (on: Value, design: Design) => {
    const stored = Object.assign(new Signal(owner, `${name}_stored`, width), { driver });
    for (const signals of [owner.signals, design.signals]) signals.push(stored);
    changeLoads(register, bit, on, (value, mask) => value.xor(mask));
    for (const load of loadsOf(register)) load.target = stored;
    register.driver = { kind: 'wire', value: stored.xor(maskOf(register, bit, on)), site: driver.site };
  };
  return [{ name: `${pathBelow(chip, register)}[${bit}] starts inverted`, inject }];
}
