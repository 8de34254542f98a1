// The places in a chip's netlist where a fault can be put.
import { type Instance, Signal } from '../../../sim/hdl/netlist.ts';
import { statementsIn } from '../../../sim/hdl/processes.ts';
import type { Value } from '../../../sim/hdl/value.ts';

/** An edge of the netlist: where one value is used. */
interface Use {
  value: Value;
  replace(value: Value): void;
}

export interface Site extends Use {
  /** The same on every board that holds the chip, such as `address.next_AC#3`. */
  name: string;
  /** The signal that this use helps to compute. */
  owner: Signal | undefined;
}

function useOf<Key extends PropertyKey>(holder: Record<Key, Value>, key: Key): Use {
  return {
    value: holder[key],
    replace(value) {
      holder[key] = value;
    },
  };
}

/** The statements that give a register its next value. */
export const loadsOf = (register: Signal) =>
  [...statementsIn(register.owner.statements)]
    .filter((each) => each.kind === 'next')
    .filter(({ target }) => target === register);

/** The path of a signal or block below the chip. */
export const pathBelow = (chip: Instance, { path }: { path: string }): string => path.slice(chip.path.length + 1);

/** Every use of a value in the chip. A value that is used twice has its operands listed once. */
export function sitesOf(chip: Instance): Site[] {
  const sites: Site[] = [];
  const seen = new Set<Value>();
  const counts = new Map<string, number>();
  const visit = (use: Use, label: string, owner?: Signal) => {
    const number = counts.get(label) ?? 0;
    counts.set(label, number + 1);
    sites.push({ ...use, name: `${label}#${number}`, owner });
    const { value } = use;
    if (value instanceof Signal || seen.has(value)) return;
    seen.add(value);
    for (const index of value.args.keys()) visit(useOf(value.args, index), label, owner);
  };

  for (const block of chip.instances) {
    for (const signal of block.signals) {
      // The chip's own inputs are driven by the board.
      if (signal.driver?.kind !== 'wire' || (block === chip && signal.direction === 'input')) continue;
      visit(useOf(signal.driver, 'value'), pathBelow(chip, signal), signal);
    }
    for (const statement of statementsIn(block.statements)) {
      if (statement.kind === 'next') {
        visit(useOf(statement, 'value'), `${pathBelow(chip, statement.target)}.next`, statement.target);
      } else if (statement.kind === 'choice') {
        for (const branch of statement.branches) visit(useOf(branch, 'condition'), `${pathBelow(chip, block)}.when`);
      }
    }
  }
  return sites;
}
