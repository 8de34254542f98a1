import { isFourBit, PIN } from '../../../board/pins.ts';
import { CAUSE } from '../causes.ts';
import type { MonitorContext } from '../context.ts';
import { byteAt, placeOf, since } from '../wording.ts';
import { PhaseTracker, type Strobe } from './lost-phase.ts';

const LOW_PINS = 0x0f;

export const RESYNC_CURES = {
  us2066: 'send both halves of every byte, with no lone nibble at start-up; a reset brings the chip back in step',
  oled0010: 'send both halves of every byte; five nibbles 0, then 2, bring the chip back in step',
  rs0012: 'send both halves of every byte; a reset and one nibble 2 bring the chip back in step',
};

export const resyncCureOf = ({ board }: MonitorContext) => RESYNC_CURES[board.module.chip];

/** Checks that the host and the chip agree on how strobes make bytes. */
export class NibbleMonitor {
  private readonly hasFourWires: boolean;
  /** The strobe that began a byte, while the chip waits for the other half. */
  private highHalf?: Strobe;
  private readonly phase = new PhaseTracker();
  /** The chip has been found out of step, so half a byte at the end is no news. */
  private isTold = false;

  constructor(private readonly context: MonitorContext) {
    this.hasFourWires = isFourBit(context.board.bus);
    const forget = () => {
      this.highHalf = undefined;
      this.phase.forget();
    };
    context.onRestart(forget);
    // A half that a reset of the host leaves behind is a fault only if the start-up does not get over it.
    context.board.onHostReset(forget);
    context.on('WRITE_RAM', (sent) => {
      if (!this.hasFourWires || context.chip.nibbles.four_bit()) return;
      context.warn('partial-frame', CAUSE.eightBitMode, () => {
        const cause = `the chip is in 8-bit mode (DL=1 ${since(context.last('FUNCTION_SET'))}) on four data wires`;
        return `a nibble of data was taken as the whole byte ${byteAt(sent)}, because ${cause}; send a lone nibble 2, then 28h`;
      });
    });
    context.onTransfer(({ op }) => this.phase.took(op));
    context.onHostDone(() => this.finish());
  }

  /** A strobe has ended, with these levels on the pins. */
  strobed(pins: number, isRead: boolean): void {
    const { context, highHalf } = this;
    const isHalfway = context.chip.nibbles.halfway() === 1;
    if (!this.hasFourWires && !isHalfway && !highHalf) return;
    const isData = (pins & PIN.rs) !== 0;
    const kind = isRead ? (isData ? 'a data read' : 'a status read') : isData ? 'data' : 'a command';
    const { timeNs, line } = context.now;
    const strobe = { timeNs, line, kind };
    this.highHalf = isHalfway ? strobe : undefined;
    if (isHalfway) this.phase.highHalf(strobe);
    else if (highHalf) this.phase.lowHalf(strobe);
    else this.phase.forget(this.hasFourWires);
    if (!highHalf) return;

    // Unused data pins may be tied to either level.
    const lowPins = pins & LOW_PINS;
    if (!this.hasFourWires && !isRead && lowPins !== 0 && lowPins !== LOW_PINS) this.warnOfWidth();
    else if (highHalf.kind !== kind && !isHalfway) this.warnOfMix(highHalf, kind);
  }

  private warnOfWidth(): void {
    const { context } = this;
    context.warn('partial-frame', CAUSE.fourBitMode, () => {
      const cause = `the chip is in 4-bit mode (DL=0 ${since(context.last('FUNCTION_SET'))})`;
      return `D3 to D0 of the byte at ${placeOf(context.now)} were ignored, because ${cause}; on eight wires set DL=1, as in 38h`;
    });
  }

  private warnOfMix(highHalf: Strobe, kind: string): void {
    const { context } = this;
    const halves = `half of ${highHalf.kind} at ${placeOf(highHalf)} and half of ${kind} at ${placeOf(context.now)}`;
    this.warnOfPhase(highHalf, `${halves} made one byte`);
  }

  private finish(): void {
    const { highHalf } = this;
    if (!highHalf || this.isTold) return;
    this.warnOfPhase(highHalf, `the input ended after half of ${highHalf.kind}, at ${placeOf(highHalf)}`);
  }

  private warnOfPhase(highHalf: Strobe, sign: string): void {
    const { context } = this;
    const lost = this.phase.lostAt ?? highHalf;
    const explain = () => {
      const fault = `the chip is a nibble out of step since the strobe at ${placeOf(lost)}`;
      if (!this.phase.isLostAtOpening) {
        return `${fault}, half of ${lost.kind} with no other half, and so ${sign}; ${resyncCureOf(context)}`;
      }
      const cause = 'it was still in 8-bit mode, so it took the first half of Function Set as a whole byte';
      return `${fault}: ${cause}, and the second half began another; send a lone nibble 2 first, and then 28h`;
    };
    context.warn('partial-frame', CAUSE.outOfStep, explain, lost);
    this.isTold = true;
  }
}
