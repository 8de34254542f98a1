// What a solver can say of a mutant that no test has caught.
import { CHIPS, type ChipName } from '../../../rtl/index.ts';
import { constant, type Design, elaborate } from '../../../sim/index.ts';
import { instrument } from '../../../sim/rules/instrument.ts';
import { Aig, FALSE } from '../proofs/aig.ts';
import { closedMachine, Pins } from '../proofs/machine.ts';
import { Solver } from '../proofs/solver.ts';
import { range } from '../reference/scan.ts';
import type { Workspace } from '../workspace.ts';
import { catalogueOf } from './faults.ts';
import { Miter, type Outside } from './miter.ts';

const OUTSIDE: Record<ChipName, Outside> = {
  us2066: { straps: ['bs', 'rom', 'opr', 'shlc', 'shls'], enables: { d_out: 'd_oe' }, also: [] },
  oled0010: { straps: ['ps', 'c68', 'ms', 'shl'], enables: { db_out: 'db_oe' }, also: [] },
  // No pin shows this chip's busy time, but the bench paces by it.
  rs0012: { straps: ['im', 'ms'], enables: { db_out: 'db_oe' }, also: ['busy'] },
};

/** Each round gives the mutant its own copy of more registers. */
const MOST_ROUNDS = 6;

export function mutantOf(chip: ChipName, name: string): Design {
  const design = elaborate(CHIPS[chip]());
  const fault = Object.values(catalogueOf(design.top))
    .flat(2)
    .find((each) => each.name === name);
  if (!fault) throw new Error(`The ${chip} has no fault "${name}"`);
  fault.inject(constant(1, 1), design);
  return design;
}

/** Whether it is proved that no input can ever show the fault at a pin. */
export async function isEquivalent(
  chip: ChipName,
  fault: string,
  workspace: Workspace,
  seconds: number,
): Promise<boolean> {
  const [sound, mutant] = [elaborate(CHIPS[chip]()), mutantOf(chip, fault)];
  const apart = new Set<string>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { aig, pinsDiffer, parting } = new Miter(sound, mutant, OUTSIDE[chip], apart);
    const solver = new Solver(aig, workspace);
    const [atPins, ...inside] = await solver.simplify([pinsDiffer, ...parting.values()]);
    const answer = await solver.decide(aig.any([atPins, ...inside]), seconds);
    if (answer.kind === 'never') return true;
    const isHigh = answer.kind === 'found' ? aig.simulate(answer.trace) : undefined;
    if (isHigh?.(atPins)) return false;
    // Without a trace, every register that might part is given up.
    const parted = [...parting.keys()].filter((_, at) => isHigh?.(inside[at]) ?? inside[at] !== FALSE);
    if (parted.length === 0) return false;
    for (const path of parted) apart.add(path);
  }
  return false;
}

/** An assertion that the solver can make the mutant break, with its pins and clocks free. */
export async function refutedBy(
  chip: ChipName,
  fault: string,
  workspace: Workspace,
  seconds: number,
): Promise<string | undefined> {
  const design = instrument(mutantOf(chip, fault));
  const aig = new Aig();
  const pins = new Pins(aig, design.inputs);
  const machine = closedMachine(aig, design, pins, ({ width }) => range(width).map(() => aig.input()));
  const broken = design.checks.map((check) => aig.and(pins.isPowered, machine.before.bits(check.broken)[0]));
  const answer = await new Solver(aig, workspace).search(aig.any(broken), seconds);
  return answer.kind === 'found' ? design.checks[broken.findIndex(aig.simulate(answer.trace))].rule.name : undefined;
}
