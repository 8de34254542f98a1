import { DATA, isFourBit, maskOf, PIN } from '../../../board/pins.ts';
import { formatTime } from '../../../input/quantities.ts';
import type { Witness } from '../witness.ts';
import { type Moment, placeOf } from '../wording.ts';
import { resyncCureOf } from './nibbles.ts';
import { sleepOf } from './unheard.ts';

/** A host that misreads BF for less than this may only be passing through a start-up. */
const PATIENCE = { ns: 2e6, looks: 4 };
/** With BF clear the sign is weaker, so the host must have waited for this long. */
const OTHER_BIT_NS = 20e6;
const OTHER_BIT = 'it seems to take another bit for BF, which is clear; check the order of the data pins';

/** `endless-poll`, for a host that we run and that gives up. */
export function watchPolls(witness: Witness): void {
  witness.onGiveUp('poll', () => warn(witness, `the poll at ${placeOf(witness.now)} never ends`, whyBusy(witness)));
}

/** The same for a host on a parallel bus that is still waiting when its input ends. */
export class PollMonitor {
  private readonly strobesPerLook: number;
  private strobes = 0;
  /** The host has seen a 1, and the same BF, at every look since then, and the chip was not busy. */
  private wait?: { start: Moment; endNs: number; looks: number; isRead: boolean; isSet: boolean };

  constructor(private readonly witness: Witness) {
    this.strobesPerLook = isFourBit(witness.board.bus) ? 2 : 1;
    witness.onFinish(() => this.finish());
  }

  /** A strobe has ended. `isLook`: RS was low, and the host had let go of the data pins. */
  strobed(isLook: boolean, isRead: boolean): void {
    const { witness } = this;
    if (!isLook) [this.strobes, this.wait] = [0, undefined];
    else if (this.strobes++ % this.strobesPerLook > 0) return;
    else if (!(witness.board.levels & DATA & maskOf(witness.board.bus))) this.wait = undefined;
    else if (witness.isAwake && witness.board.reader('busy')()) this.wait = undefined;
    else {
      const isSet = (witness.board.levels & PIN.d7) !== 0;
      if (this.wait?.isSet !== isSet) this.wait = { start: witness.now, endNs: 0, looks: 0, isRead, isSet };
      this.wait.endNs = witness.board.timeNs;
      this.wait.looks++;
    }
  }

  private finish(): void {
    const { witness, wait } = this;
    if (!wait || wait.looks < PATIENCE.looks || witness.hasWarned('endless-poll')) return;
    const waitedNs = wait.endNs - wait.start.timeNs;
    if (waitedNs < (wait.isSet ? PATIENCE.ns : OTHER_BIT_NS)) return;
    const fault = `the host polled BF from ${placeOf(wait.start)} to the end, for ${formatTime(waitedNs)}`;
    const writes =
      'each poll is a write, in which the host reads its own pull-ups; connect R/W, or wait in place of polling';
    if (wait.isSet) warn(witness, fault, wait.isRead ? whyBusy(witness) : writes, wait.start);
    // A host that has shown its text may idle in a loop that reads the status.
    else if (wait.isRead && witness.endsAnywhere && !witness.last('WRITE_RAM'))
      warn(witness, fault, OTHER_BIT, wait.start);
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
