// Which bits of a netlist can matter. A fault anywhere else changes nothing that a test could see.
import { type Instance, Signal } from '../../../sim/hdl/netlist.ts';
import { statementsIn } from '../../../sim/hdl/processes.ts';
import type { Value } from '../../../sim/hdl/value.ts';
import { loadsOf } from './sites.ts';

const all = (value: Value) => 2n ** BigInt(value.width) - 1n;

/** For each value, the bits that an output of the chip depends on. */
export function liveBits(chip: Instance): Map<Value, bigint> {
  const live = new Map<Value, bigint>();

  const need = (value: Value | undefined, wanted = value ? all(value) : 0n): void => {
    const bits = value ? wanted & all(value) & ~(live.get(value) ?? 0n) : 0n;
    if (!value || bits === 0n) return;
    live.set(value, (live.get(value) ?? 0n) | bits);
    if (value instanceof Signal) needDriver(value, bits);
    else for (const [index, arg] of value.args.entries()) need(arg, bitsOfArg(value, index, bits));
  };

  const needDriver = (signal: Signal, bits: bigint) => {
    const { driver } = signal;
    if (driver?.kind === 'wire') need(driver.value, bits);
    if (driver?.kind !== 'register') return;
    need(driver.domain.clock);
    need(driver.domain.reset);
    for (const { index, value } of loadsOf(signal)) {
      need(index);
      need(value, index ? 1n : bits);
    }
  };

  // The RS0012 keeps a busy time that no pin shows, but that the bench paces by.
  for (const signal of chip.signals) if (signal.direction === 'output' || signal.name === 'busy') need(signal);
  for (const statement of chip.instances.flatMap((block) => [...statementsIn(block.statements)])) {
    if (statement.kind === 'choice') for (const { condition } of statement.branches) need(condition);
    if (statement.kind === 'write') for (const part of [statement.address, statement.value]) need(part);
  }
  return live;
}

function bitsOfArg({ term, args }: Value, index: number, bits: bigint): bigint {
  if (term.op === 'slice') return bits << BigInt(term.low);
  if (term.op === 'concat') return bits >> BigInt(args.slice(index + 1).reduce((low, { width }) => low + width, 0));
  const isBitwise = ['not', 'and', 'or', 'xor'].includes(term.op) || (['mux', 'table'].includes(term.op) && index > 0);
  return isBitwise ? bits : all(args[index]);
}

/** The level of a bit that is wired to a constant: sticking it there is no fault. */
export function tiedLevel(value: Value, bit: number, chip: Instance): number | undefined {
  const { term, args } = value;
  if (term.op === 'constant') return Number((term.value >> BigInt(bit)) & 1n);
  if (term.op === 'slice') return tiedLevel(args[0], bit + term.low, chip);
  if (term.op === 'signal') {
    const { driver, owner, direction } = term.signal;
    const isPin = owner === chip && direction === 'input';
    return driver?.kind === 'wire' && !isPin ? tiedLevel(driver.value, bit, chip) : undefined;
  }
  if (term.op === 'mux' || term.op === 'table') {
    const levels = new Set(args.slice(1).map((arm) => tiedLevel(arm, bit, chip)));
    return levels.size === 1 ? [...levels][0] : undefined;
  }
  if (term.op !== 'concat') return undefined;
  let low = 0;
  for (const part of args.toReversed()) {
    if (bit < low + part.width) return tiedLevel(part, bit - low, chip);
    low += part.width;
  }
  return undefined;
}
