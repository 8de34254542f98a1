import { DATA, isFourBit, maskOf, PIN } from '../../../board/pins.ts';
import { formatTime } from '../../../input/quantities.ts';
import type { Witness } from '../witness.ts';
import { type Moment, placeOf } from '../wording.ts';
import { resyncCureOf } from './nibbles.ts';
import { sleepOf } from './unheard.ts';

/** Twice the longest time for which any of the chips is busy, and more looks than a host takes for another reason. */
const PATIENCE = { ns: 20e6, looks: 4 };
const OTHER_BIT = 'it seems to take another bit for BF, which is clear; check the order of the data pins';

/** `endless-poll`, for a host that we run and that gives up. */
export function watchPolls(witness: Witness): void {
  witness.onGiveUp('poll', () => warn(witness, `the poll at ${placeOf(witness.now)} never ends`, whyBusy(witness)));
}

/** The same for a host on a parallel bus that is still waiting when the input is cut off. */
export class PollMonitor {
  private readonly strobesPerLook: number;
  private strobes = 0;
  /** The host has seen a 1, and the same BF, at every look since then. */
  private wait?: { start: Moment; endNs: number; looks: number; isRead: boolean; isSet: boolean };

  constructor(private readonly witness: Witness) {
    this.strobesPerLook = isFourBit(witness.board.bus) ? 2 : 1;
    if (witness.endsAnywhere) witness.onFinish(() => this.finish());
  }

  /** A strobe has ended. `isLook`: RS was low, and the host had let go of the data pins. */
  strobed(isLook: boolean, isRead: boolean): void {
    const { witness } = this;
    if (!isLook) [this.strobes, this.wait] = [0, undefined];
    else if (this.strobes++ % this.strobesPerLook > 0) return;
    else if (!(witness.board.levels & DATA & maskOf(witness.board.bus))) this.wait = undefined;
    else {
      const isSet = (witness.board.levels & PIN.d7) !== 0;
      if (this.wait?.isSet !== isSet) this.wait = { start: witness.now, endNs: 0, looks: 0, isRead, isSet };
      this.wait.endNs = witness.board.timeNs;
      this.wait.looks++;
    }
  }

  private finish(): void {
    const { witness, wait } = this;
    if (!wait || wait.endNs - wait.start.timeNs < PATIENCE.ns || wait.looks < PATIENCE.looks) return;
    if (witness.isAwake && witness.board.reader('busy')()) return;
    const fault = `the host polled BF from ${placeOf(wait.start)} to the end, for ${formatTime(wait.endNs - wait.start.timeNs)}`;
    const writes =
      'each poll is a write, in which the host reads its own pull-ups; connect R/W, or wait in place of polling';
    if (wait.isSet) warn(witness, fault, wait.isRead ? whyBusy(witness) : writes, wait.start);
    // A host that has shown its text may idle in a loop that reads the status.
    else if (wait.isRead && !witness.last('WRITE_RAM')) warn(witness, fault, OTHER_BIT, wait.start);
  }
}

function warn(witness: Witness, fault: string, cause: string, when?: Moment): void {
  witness.warn('endless-poll', 0, () => `${fault}, because ${cause}`, when);
}

function whyBusy(witness: Witness): string {
  if (!witness.isAwake) return `${sleepOf(witness).join(', so nothing answers; ')}`;
  if (!witness.chip.nibbles.four_bit()) return 'the chip does not answer, so the host reads 1; check chip select';
  return `the chip is a nibble out of step, so the host takes bit 3 of AC for BF; ${resyncCureOf(witness)}`;
}
