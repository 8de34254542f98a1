import { DATA, isFourBit, maskOf, PIN } from '../../../board/pins.ts';
import { formatTime } from '../../../input/quantities.ts';
import type { MonitorContext } from '../context.ts';
import { type Moment, placeOf } from '../wording.ts';
import { resyncCureOf } from './nibbles.ts';
import { sleepOf } from './unheard.ts';

/** A host that misreads BF for less than this may only be passing through a start-up. */
const PATIENCE = { ns: 2e6, looks: 4 };
/** With BF clear the sign is weaker, so the host must have waited for this long. */
const OTHER_BIT_NS = 20e6;
const OTHER_BIT = 'it seems to take another bit for BF, which is clear; check the order of the data pins';

/** `endless-poll`, for a host that we run and that gives up. */
export function watchPolls(context: MonitorContext): void {
  context.onGiveUp((attempt) => {
    if (attempt === 'poll') warn(context, `the poll at ${placeOf(context.now)} never ends`, whyBusy(context));
  });
}

/** The same for a host on a parallel bus that is still waiting when its input ends. */
export class PollMonitor {
  private readonly strobesPerLook: number;
  private strobes = 0;
  /** The host has seen a 1, and the same BF, at every look since then, and the chip was not busy. */
  private wait?: { start: Moment; endNs: number; looks: number; isRead: boolean; isSet: boolean };

  constructor(private readonly context: MonitorContext) {
    this.strobesPerLook = isFourBit(context.board.bus) ? 2 : 1;
    context.onGiveUp(() => {
      this.wait = undefined;
    });
    context.onFinish(() => this.finish());
  }

  /** A strobe has ended. `isLook`: RS was low, and the host had let go of the data pins. */
  strobed(isLook: boolean, isRead: boolean): void {
    const { context } = this;
    if (!isLook) [this.strobes, this.wait] = [0, undefined];
    else if (this.strobes++ % this.strobesPerLook > 0) return;
    else if (!(context.board.levels & DATA & maskOf(context.board.bus))) this.wait = undefined;
    else if (context.isAwake && context.board.reader('busy')()) this.wait = undefined;
    else {
      const isSet = (context.board.levels & PIN.d7) !== 0;
      if (this.wait?.isSet !== isSet) this.wait = { start: context.now, endNs: 0, looks: 0, isRead, isSet };
      this.wait.endNs = context.board.timeNs;
      this.wait.looks++;
    }
  }

  private finish(): void {
    const { context, wait } = this;
    if (!wait || wait.looks < PATIENCE.looks) return;
    const waitedNs = wait.endNs - wait.start.timeNs;
    if (waitedNs < (wait.isSet ? PATIENCE.ns : OTHER_BIT_NS)) return;
    const fault = `the host polled BF from ${placeOf(wait.start)} to the end, for ${formatTime(waitedNs)}`;
    const writes =
      'each poll is a write, in which the host reads its own pull-ups; connect R/W, or wait in place of polling';
    if (wait.isSet) warn(context, fault, wait.isRead ? whyBusy(context) : writes, wait.start);
    // A host that has shown its text may idle in a loop that reads the status.
    else if (wait.isRead && context.endsAnywhere && !context.last('WRITE_RAM'))
      warn(context, fault, OTHER_BIT, wait.start);
  }
}

function warn(context: MonitorContext, fault: string, cause: string, when?: Moment): void {
  context.warn('endless-poll', 0, () => `${fault}, because ${cause}`, when);
}

function whyBusy(context: MonitorContext): string {
  if (!context.isAwake) return `${sleepOf(context).join(', so nothing answers; ')}`;
  if (!context.chip.nibbles.four_bit()) return 'the chip does not answer, so the host reads 1; check chip select';
  return `the chip is a nibble out of step, so the host takes bit 3 of AC for BF; ${resyncCureOf(context)}`;
}
