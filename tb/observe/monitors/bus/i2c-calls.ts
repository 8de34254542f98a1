import { backpackAdvice, USUAL_BACKPACK_ADDRESSES } from '../../../board/backpack.ts';
import { PIN } from '../../../board/pins.ts';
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
    context.onGiveUp('write', () => {
      if (this.last && this.unanswered.has(this.last.address)) this.warn(this.last, true);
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
    if (address === this.context.board.i2cAddress || this.tries > MOST_TRIES) this.warn(first);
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
      context.warn(
        'no-acknowledge',
        'scan',
        () => `${fault}; it answers at ${hex(context.board.i2cAddress)}`,
        calls[0],
      );
    }
  }

  private warn(call: Call, hadBytes = false): void {
    const { context } = this;
    const { address } = call;
    this.unanswered.delete(address);
    const fault = `the chip did not acknowledge the address ${hex(address)} at ${placeOf(call)}`;
    const cure = cureFor(address, context);
    if (cure || hadBytes || !this.hasServed) {
      const advice = cure ?? answersAt(context);
      context.warn('no-acknowledge', advice, () => `${fault}; ${advice}`, call);
    } else {
      const field =
        'Drivers call other devices on a shared bus, and nothing was lost unless this was meant for the display';
      context.note('no-acknowledge', 0, () => `${fault}. ${field}; ${answersAt(context)}.`, call);
    }
  }
}

function answersAt({ board }: MonitorContext): string {
  if (board.backpack !== undefined)
    return `its backpack answers at ${hex(board.backpack)}; use that address, or change --backpack`;
  return `it answers at ${hex(board.address)}${board.profile.strappedAddresses ? '' : ' (assumed: no datasheet gives the address)'}`;
}

/** Undefined for an address that no display has. */
function cureFor(address: number, context: MonitorContext): string | undefined {
  const { board } = context;
  const own = board.i2cAddress;
  const answers = answersAt(context);
  if (address === own) {
    const isDeselected = context.isAwake && board.hostPins & PIN.cs;
    return isDeselected ? 'CS# was high; tie it low' : sleepOf(context).join('; ');
  }
  if (address >> 1 === own) return `${answers}, and ${hex(own << 1)} is that address with R/W already added`;
  if (USUAL_BACKPACK_ADDRESSES.includes(address)) {
    return board.backpack === undefined ? `${answers}; ${backpackAdvice(address)}` : answers;
  }
  if (address !== (own ^ 1)) return undefined;
  const hasSa0 = board.backpack === undefined && board.profile.strappedAddresses;
  return hasSa0 ? `${answers}, because SA0 is ${own & 1}; use that address or change SA0` : answers;
}
