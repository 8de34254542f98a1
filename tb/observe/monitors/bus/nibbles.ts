import { isFourBit, PIN } from '../../../board/pins.ts';
import type { Witness } from '../witness.ts';
import { byteAt, type Moment, placeOf, since } from '../wording.ts';

const LOW_PINS = 0x0f;
/** The OLED-0010 takes this many zeros in a row as the call to resynchronise. */
const RESYNC_ZEROS = 5;

const RESYNC_CURES = {
  us2066: 'send both halves of every byte, with no lone nibble at start-up; a reset brings the chip back in step',
  oled0010: 'send both halves of every byte; five nibbles 0, then 2, bring the chip back in step',
  rs0012: 'send both halves of every byte; a reset and one nibble 2 bring the chip back in step',
};

/** Checks that the host and the chip agree on how strobes make bytes. */
export class NibbleMonitor {
  private readonly hasFourWires: boolean;
  /** The strobe that began a byte, while the chip waits for the other half. */
  private highHalf?: Moment & { kind: string };
  private zeros = 0;

  constructor(private readonly witness: Witness) {
    this.hasFourWires = isFourBit(witness.board.bus);
    witness.onRestart(() => {
      this.highHalf = undefined;
      this.zeros = 0;
    });
    witness.on('WRITE_RAM', (sent) => {
      if (!this.hasFourWires || witness.chip.nibbles.four_bit()) return;
      witness.warn('partial-frame', 'eight-bit mode', () => {
        const cause = `the chip is in 8-bit mode (DL=1 ${since(witness.last('FUNCTION_SET'))}) on four data wires`;
        return `a nibble of data was taken as the whole byte ${byteAt(sent)}, because ${cause}; send a lone nibble 2, then 28h`;
      });
    });
    witness.onHostDone(() => this.finish());
  }

  /** A strobe has ended, with these levels on the pins. */
  strobed(pins: number, isRead: boolean): void {
    const { witness, highHalf } = this;
    const isData = (pins & PIN.rs) !== 0;
    const kind = isRead ? (isData ? 'a data read' : 'a status read') : isData ? 'data' : 'a command';
    const isHalfway = witness.chip.nibbles.halfway() === 1;
    this.highHalf = isHalfway ? { ...witness.now, kind } : undefined;
    this.zeros = (highHalf || isHalfway) && !isRead && (pins & 0xf0) === 0 ? this.zeros + 1 : 0;
    if (!highHalf) return;

    // Unused data pins may be tied to either level.
    const lowPins = pins & LOW_PINS;
    if (!this.hasFourWires && !isRead && lowPins !== 0 && lowPins !== LOW_PINS) this.warnOfWidth();
    else if (highHalf.kind !== kind && !isHalfway) this.warnOfMix(highHalf, kind);
    else if (isData && this.zeros >= RESYNC_ZEROS && witness.board.profile.resynchronises) this.warnOfZeros();
  }

  private warnOfWidth(): void {
    const { witness } = this;
    witness.warn('partial-frame', 'four-bit mode', () => {
      const cause = `the chip is in 4-bit mode (DL=0 ${since(witness.last('FUNCTION_SET'))})`;
      return `D3 to D0 of the byte at ${placeOf(witness.now)} were ignored, because ${cause}; on eight wires set DL=1, as in 38h`;
    });
  }

  private warnOfMix(highHalf: Moment & { kind: string }, kind: string): void {
    const { witness } = this;
    witness.warn('partial-frame', 'mixed halves', () => {
      const halves = `half of ${highHalf.kind} at ${placeOf(highHalf)} and half of ${kind} at ${placeOf(witness.now)}`;
      return `${halves} made one byte, so the chip is a nibble out of step; ${this.cure}`;
    });
  }

  private warnOfZeros(): void {
    const { witness } = this;
    witness.warn('partial-frame', 'zeros in data', () => {
      const fault = `the data at ${placeOf(witness.now)} makes ${this.zeros} nibbles 0 in a row`;
      const risk = 'some real modules take that for the five-zero resynchronisation and slip by a nibble';
      return `${fault}, and ${risk} (this model does not); break the run with a status read or an address command`;
    });
  }

  private finish(): void {
    const { highHalf } = this;
    if (!highHalf) return;
    const explain = () => {
      const fault = `the input ended after half of ${highHalf.kind}, at ${placeOf(highHalf)}`;
      return `${fault}, and in 4-bit mode a byte takes two strobes; ${this.cure}`;
    };
    this.witness.warn('partial-frame', 'cut off', explain, highHalf);
  }

  private get cure(): string {
    return RESYNC_CURES[this.witness.board.module.chip];
  }
}
