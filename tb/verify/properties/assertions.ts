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

/** Holds a board to the assertions in its RTL. One that was built without them gets a twin that has them. */
export class Assertions {
  private readonly checked: Board;

  /** `covered` gets the name of each of those invariants, once it has had something to judge. */
  constructor(
    private readonly board: Board,
    covered: Set<string>,
  ) {
    this.checked = board.options.rules ? board : this.twin();
    const { simulator } = this.checked;
    const checks = instrument(simulator.design).checks.filter(({ rule }) => ASSERTED_INVARIANTS.includes(rule.name));
    const flags = checks.map(({ reached }) => reached);
    simulator.watch(flags, (levels) => {
      for (const [at, { rule }] of checks.entries()) if (levels[at]) covered.add(rule.name);
    });
  }

  /** Brings a twin up to the present. */
  catchUp(): Board {
    if (this.checked !== this.board) this.checked.advanceTo(this.board.timeNs);
    return this.checked;
  }

  private twin(): Board {
    const { board } = this;
    onEvent(board, (event) => applyEvent(this.checked, board.timeNs, event));
    return new Board({ ...board.options, rules: true });
  }
}
