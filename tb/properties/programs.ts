import fc from 'fast-check';
import type { BusName } from '../bench/pins.ts';
import { referenceModule } from '../reference/reference.ts';
import { Composer } from './composer.ts';
import { fillRam, lightUp, type Move, placeCursor, portableMoves, slip, turnUpright } from './moves.ts';
import { type Program, toScript } from './program.ts';

const nothing: Move = () => {};

/** A move that is made `percent` times in a hundred, and that shrinks to none. */
const often = (percent: number, move: fc.Arbitrary<Move>) =>
  fc.tuple(fc.noBias(fc.nat(99)), move).map(([dice, move]) => (dice >= 100 - percent ? move : nothing));

/** Random moves, most often between a start and an ending that leave something on the glass to compare. */
export function plans(moves: fc.Arbitrary<Move>): fc.Arbitrary<Move[]> {
  return fc
    .tuple(
      often(85, fillRam),
      often(50, fc.constant(lightUp)),
      fc.noBias(fc.array(moves, { maxLength: 60, size: 'max' })),
      often(40, fc.constant(turnUpright)),
      often(50, placeCursor),
      often(85, fc.constant(lightUp)),
    )
    .map((parts) => parts.flat());
}

export function compose(module: string, bus: BusName, plan: readonly Move[]): Program {
  const host = new Composer(module, bus);
  for (const move of plan) move(host);
  const program = { module, bus, steps: host.steps };
  return Object.defineProperty(program, fc.toStringMethod, { value: () => `\n${toScript(program)}` });
}

export const busesOf = (module: string): fc.Arbitrary<BusName> =>
  fc.noBias(fc.constantFrom(...referenceModule(module).buses));

/**
 * Bus traffic that visits every instruction and state of a module's chip, mistakes included, and ends with host and
 * chip in step. Without `bus`, each program picks one of the module's buses.
 */
export function programs(module: string, bus?: BusName): fc.Arbitrary<Program> {
  const moves = fc.oneof({ weight: 30, arbitrary: portableMoves(module) }, { weight: 1, arbitrary: slip });
  return fc
    .tuple(bus ? fc.constant(bus) : busesOf(module), plans(moves))
    .map(([bus, plan]) => compose(module, bus, plan));
}
