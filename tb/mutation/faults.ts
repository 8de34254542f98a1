// The three kinds of single fault: a flipped operator, a flipped bit of a constant, and a stuck bit.
import type { Instance, Signal } from '../../sim/hdl/netlist.ts';
import { constant, mux, type Term, Value } from '../../sim/hdl/value.ts';
import { range } from '../reference/scan.ts';
import { liveBits, tiedLevel } from './liveness.ts';
import { pathBelow, type Site, sitesOf, statementsIn } from './sites.ts';

export const KINDS = ['operator', 'constant', 'stuck bit'] as const;

export interface Fault {
  /** Says where and what. It is the same on every board. */
  name: string;
  /** False for a power-up value, which is there before any switch can act. */
  isSwitchable: boolean;
  /** Puts the fault into the netlist, where it acts while `on` is 1. */
  inject(on: Value): void;
}

/** For each kind, the places, and for each place the faults that it can have. */
export type Catalogue = Record<(typeof KINDS)[number], Fault[][]>;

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

export function catalogueOf(chip: Instance): Catalogue {
  // The RS0012 keeps a busy time that no pin shows, but that the bench paces by.
  const live = liveBits(
    chip,
    chip.signals.filter(({ name }) => name === 'busy'),
  );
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
    { name: `${name}: ${expression} ${what}`, isSwitchable: true, inject: (on: Value) => divert(node, on, faulty()) },
  ];
  if (term.op === 'not') return fault('does not invert', () => args[0]);
  if (term.op === 'mux') return fault('has its arms swapped', () => mux(args[0], args[2], args[1]));
  const flipped = FLIPPED.get(term.op);
  return flipped ? fault(`becomes ${flipped.op}`, () => new Value(width, flipped, args)) : [];
}

/** Named states are shared between netlists, so it is the use that changes and never the constant. */
function flippedConstant({ name, value, replace, isInit }: Site, bits: number[]): Fault[] {
  const { term, width } = value;
  if (term.op !== 'constant') return [];
  return bits.map((bit) => {
    const faulty = constant(term.value ^ (1n << BigInt(bit)), width);
    const inject = (on: Value) => replace(isInit ? faulty : mux(on, faulty, value));
    return { name: `${name}: ${value} becomes ${faulty}`, isSwitchable: !isInit, inject };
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
        return { name: `${name}: the pattern ${label} of row ${row} becomes ${bits}`, isSwitchable: true, inject };
      }),
  );
}

function stuckBit(signal: Signal, bit: number, chip: Instance): Fault[] {
  const { driver, width, owner } = signal;
  if (!driver) return [];
  return [0, 1]
    .filter((level) => level !== tiedLevel(signal, bit, chip))
    .map((level) => {
      const force = (value: Value, mask: Value) => (level ? value.or(mask) : value.and(mask.not()));
      const inject = (on: Value) => {
        const mask = on.extend(width).shl(bit);
        if (driver.kind === 'wire') driver.value = force(driver.value, mask);
        else stickRegister(on, mask);
      };
      // A register's bit keeps its power-up level until it is first loaded.
      const stickRegister = (on: Value, mask: Value) => {
        for (const next of statementsIn(owner.statements)) {
          if (next.kind !== 'next' || next.target !== signal) continue;
          next.value = force(next.value, next.index ? on.and(next.index.eq(bit)) : mask);
        }
      };
      return { name: `${pathBelow(chip, signal)}[${bit}] stuck at ${level}`, isSwitchable: true, inject };
    });
}
