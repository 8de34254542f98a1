import { PIN } from '../../../board/pins.ts';
import { answersAt, cureForCall } from '../../connector-advice.ts';
import type { MonitorContext } from '../context.ts';
import { hex, type Moment, placeOf } from '../wording.ts';
import { sleepOf } from './unheard.ts';

/** So many addresses make a sweep of the bus. */
const SWEEP_ADDRESSES = 4;
/** A probe tries an address no more often than this in a row. */
const MOST_TRIES = 3;

interface Call extends Moment {
  address: number;
}

/** `no-acknowledge`. A host may try other addresses as it looks for the chip, if it goes on to find it. */
export class I2cCalls {
  /** The first unanswered call to each address, since the chip last got a byte. */
  private readonly unanswered = new Map<number, Call>();
  /** The latest call, if it went unanswered. */
  private last?: Call;
  private tries = 0;
  /** Calls that the chip has answered, in all and since it last got a byte. */
  private answers = { ever: 0, lately: 0 };
  private hasServed = false;

  constructor(private readonly context: MonitorContext) {
    context.onGiveUp((attempt) => {
      if (attempt === 'write' && this.last && this.unanswered.has(this.last.address)) this.warn(this.last, true);
    });
    context.onFinish(() => this.settle(0));
  }

  answered(): void {
    this.answers.ever++;
    this.answers.lately++;
    this.last = undefined;
  }

  missed(address: number): void {
    const call = { ...this.context.now, address };
    this.tries = address === this.last?.address ? this.tries + 1 : 1;
    this.last = call;
    const first = this.unanswered.get(address) ?? call;
    this.unanswered.set(address, first);
    if (address === this.context.board.connector.address || this.tries > MOST_TRIES) this.warn(first);
  }

  /** A byte has reached the chip. */
  served(): void {
    this.settle(1);
    this.hasServed = true;
  }

  /** `inUse`: how many of the latest answers led to bytes, and so were no probes. */
  private settle(inUse: number): void {
    const { unanswered, answers, context } = this;
    const wasProbed = answers.lately > inUse;
    answers.lately = 0;
    if (unanswered.size === 0) return;
    const calls = [...unanswered.values()];
    unanswered.clear();
    const isSweep = calls.length >= SWEEP_ADDRESSES;
    if (answers.ever > 0 && (isSweep || wasProbed || !this.hasServed)) return;
    if (!isSweep) for (const call of calls) this.warn(call);
    else {
      const fault = `a scan of ${calls.length} addresses from ${placeOf(calls[0])} did not find the chip`;
      const explain = () => `${fault}; it answers at ${hex(context.board.connector.address)}`;
      context.warn('no-acknowledge', 'scan', explain, calls[0]);
    }
  }

  private warn(call: Call, hadBytes = false): void {
    const { context } = this;
    const { address } = call;
    this.unanswered.delete(address);
    const fault = `the chip did not acknowledge the address ${hex(address)} at ${placeOf(call)}`;
    const cure = cureFor(address, context);
    if (cure || hadBytes || !this.hasServed) {
      const advice = cure ?? answersAt(context.board);
      context.warn('no-acknowledge', advice, () => `${fault}; ${advice}`, call);
    } else {
      const field =
        'Drivers call other devices on a shared bus, and nothing was lost unless this was meant for the display';
      context.note('no-acknowledge', 0, () => `${fault}. ${field}; ${answersAt(context.board)}.`, call);
    }
  }
}

/** Undefined for an address that no display has. */
function cureFor(address: number, context: MonitorContext): string | undefined {
  const { board } = context;
  if (address !== board.connector.address) return cureForCall(board, address);
  return context.isAwake && board.hostPins & PIN.cs ? 'CS# was high; tie it low' : sleepOf(context).join('; ');
}
