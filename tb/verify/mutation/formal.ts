// What a solver can say of a mutant that no test has caught.
import { CHIPS, type ChipName } from '../../../rtl/index.ts';
import { constant, type Design, elaborate } from '../../../sim/index.ts';
import { instrument } from '../../../sim/rules/instrument.ts';
import { range } from '../../reference/scan.ts';
import { Aig, not } from '../proofs/aig.ts';
import { closedMachine, Pins } from '../proofs/machine.ts';
import { Solver } from '../proofs/solver.ts';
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

function mutantOf(chip: ChipName, name: string): Design {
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
  // The reason why a fault is harmless mostly lies in its own RAM or block. The rest only slows the solver.
  const [ram] = /^.*?ram(?=\.)/.exec(fault) ?? [];
  const [block] = /^[\w.]+(?=\.)/.exec(fault) ?? [];
  const near = ram ?? block;
  const compare = (scope: string) => isEquivalentIn(scope, chip, fault, workspace, seconds);
  return (near !== undefined && (await compare(`${chip}.${near}`))) || compare(chip);
}

async function isEquivalentIn(scope: string, chip: ChipName, fault: string, workspace: Workspace, seconds: number) {
  const [sound, mutant] = [elaborate(CHIPS[chip]()), mutantOf(chip, fault)];
  // A wrong valid bit may be harmless only because the word behind it is still blank.
  const apart = new Set(fault.includes('.written[') ? [`${scope}.storage.bytes`] : []);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { aig, pinsDiffer, transfersDiffer, parting } = new Miter(sound, mutant, OUTSIDE[chip], apart, scope);
    const solver = new Solver(aig, workspace);
    // Asking that the bus hands over the same bytes is stricter, but takes all that is behind it out of the question.
    const seen = fault.startsWith('bus.') ? aig.or(pinsDiffer, transfersDiffer) : pinsDiffer;
    const unseen = [...parting.values()].map((parts) => aig.and(parts, not(seen)));
    const [atPins, ...inside] = await solver.simplify([seen, ...unseen]);
    const answer = await solver.decide(aig.any([atPins, ...inside]), seconds);
    if (answer.kind === 'never') return true;
    if (answer.kind === 'open') return false;
    const isHigh = aig.simulate(answer.trace);
    if (isHigh(atPins)) return false;
    for (const [at, path] of [...parting.keys()].entries()) if (isHigh(inside[at])) apart.add(path);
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
