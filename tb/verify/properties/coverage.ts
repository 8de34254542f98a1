// What a property must have met before its pass counts.
import type { Registers } from '../../reference/instruction.ts';
import type { ChipName } from '../../reference/modules.ts';
import { Reference } from '../../reference/reference.ts';
import { range } from '../../reference/scan.ts';

/** The states in which a lit glass must be compared: for each register, or group of them, how many values it has. */
const WS0010_STATES = { 'GC N F': 8, FT: 4, 'GC C B': 8, 'ID S': 4, 'GC page': 4 };
const STATES: Record<ChipName, Record<string, number>> = {
  us2066: { 'NW N': 4, 'DH UD': 8, 'BDS A4 A5': 8, BDC: 2, FW: 2, 'C B': 4, BW: 2, BE: 2, REV: 2, ROM: 4, OPR: 4 },
  oled0010: WS0010_STATES,
  rs0012: { ...WS0010_STATES, 'CMS SHL': 4, 'BVRON DVRON': 4, DC2: 2 },
};

const EVENTS = ['undefined command', 'address read', 'write lost', 'wrap forwards', 'wrap backwards'];
const access = (...rams: string[]) => rams.flatMap((ram) => [`${ram} write`, `${ram} read`]);
const CHIP_EVENTS: Record<ChipName, string[]> = {
  us2066: [...access('DDRAM', 'CGRAM'), 'part ID read', 'argument cancelled', 'data ignored', 'reset'],
  oled0010: [...access('DDRAM', 'CGRAM', 'graphic RAM')],
  rs0012: [...access('DDRAM', 'CGRAM', 'graphic RAM'), 'reset'],
};

/** Every instruction of the module's chip, and every corner case of its counters and RAM. */
export function commandGoals(module: string): string[] {
  const reference = new Reference(module, 'spi');
  return [...reference.chip.instructions.map(({ name }) => name), ...EVENTS, ...CHIP_EVENTS[reference.module.chip]];
}

export function stateGoals(chip: ChipName): string[] {
  return Object.entries(STATES[chip]).flatMap(([names, values]) => range(values).map((value) => `${names}=${value}`));
}

/** The goals of `stateGoals` that these registers meet. */
export function statesOf(chip: ChipName, registers: Registers): string[] {
  const sizeOf = (name: string) => (name === 'UD' ? 4 : 2);
  return Object.keys(STATES[chip]).map((names) => {
    const value = names.split(' ').reduce((high, name) => high * sizeOf(name) + (registers[name] ?? 0), 0);
    return `${names}=${value}`;
  });
}
