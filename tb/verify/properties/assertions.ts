import { instrument } from '../../../sim/rules/instrument.ts';
import { Board } from '../../board/board.ts';
import { applyEvent, onEvent } from '../../board/events.ts';

/** The invariants that are assertions in the RTL of every chip, under these names. */
export const ASSERTED_INVARIANTS = [
  'at most one COM, or one group, is selected',
  'phases run 1, 2, 3',
  'with the display off, SEG is low and COM is released',
  'the display comes on at the start of a frame',
  'no data pin is driven that the bus does not use',
];

/**
 * Holds a board to the assertions in its RTL. One that was built without them gets a twin that has them, which the
 * returned function brings up to the present. `covered` gets each of those invariants that has had something to judge.
 */
export function watchAssertions(board: Board, covered: Set<string>): () => void {
  const twin = board.options.rules ? undefined : new Board({ ...board.options, rules: true });
  if (twin) onEvent(board, (event) => applyEvent(twin, board.timeNs, event));
  const { simulator } = twin ?? board;
  const checks = instrument(simulator.design).checks.filter(({ rule }) => ASSERTED_INVARIANTS.includes(rule.name));
  const flags = checks.map(({ reached }) => reached);
  simulator.watch(flags, (levels) => {
    for (const [at, { rule }] of checks.entries()) if (levels[at]) covered.add(rule.name);
  });
  return () => twin?.advanceTo(board.timeNs);
}
