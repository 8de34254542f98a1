import fc from 'fast-check';
import type { ModuleChoice } from '../../board/modules/description.ts';
import type { BusName } from '../../board/pins.ts';
import { referenceModule } from '../modules.ts';
import { Composer, type Move } from './composer.ts';
import {
  anyOf,
  fillRam,
  hurry,
  lightUp,
  move,
  placeCursor,
  portableMoves,
  scramble,
  turnUpright,
  upTo,
  write,
} from './moves.ts';
import { type Program, toScript } from './program.ts';
import { wireMoves } from './wire-moves.ts';

const nothing: Move = () => {};

/** A move that is made `percent` times in a hundred, and that shrinks to none. */
const often = (percent: number, moves: fc.Arbitrary<Move>) =>
  fc.tuple(upTo(99), moves).map(([dice, made]) => (dice >= 100 - percent ? made : nothing));

/** Random moves, most often between a start and an ending that leave something on the glass to compare. */
const between = (start: fc.Arbitrary<Move>, moves: fc.Arbitrary<Move>, maxLength: number): fc.Arbitrary<Move[]> =>
  fc
    .tuple(
      often(85, start),
      often(50, fc.constant(lightUp)),
      fc.noBias(fc.array(moves, { maxLength, size: 'max' })),
      often(85, fc.constant(hurry)),
      often(40, fc.constant(turnUpright)),
      often(50, placeCursor),
      often(85, fc.constant(lightUp)),
    )
    .map((parts) => parts.flat());

/** A plan for the slow buses, which does without filling the RAM. */
export const shortPlans = (moves: fc.Arbitrary<Move>) => between(write, moves, 20);

export function compose(module: ModuleChoice, bus: BusName, plan: readonly Move[]): Program {
  const program = { module, bus, steps: new Composer(module, bus).make(plan).steps };
  return Object.defineProperty(program, fc.toStringMethod, { value: () => `\n${toScript(program)}` });
}

/**
 * Bus traffic that visits every instruction and state of a module's chip, mistakes included, and ends with host and
 * chip in step. Without `bus`, each program picks one of the module's buses.
 */
export function programs(module: ModuleChoice, bus?: BusName): fc.Arbitrary<Program> {
  const moves = fc.oneof({ weight: 12, arbitrary: portableMoves(module) }, { weight: 1, arbitrary: wireMoves });
  const start = move([fillRam, often(60, scramble(module))], (host, ...both) => host.make(both));
  return fc
    .tuple(anyOf(bus ? [bus] : referenceModule(module).buses), between(start, moves, 50))
    .map(([bus, plan]) => compose(module, bus, plan));
}
