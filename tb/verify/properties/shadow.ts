import type { Board } from '../../board/board.ts';
import { ramContents } from '../../board/ram-contents.ts';
import type { Transfer } from '../../board/transfer.ts';
import type { ReferenceChip } from '../../reference/chip.ts';
import { Fade, isFading } from '../../reference/fade.ts';
import { type ReferenceModule, referenceModule } from '../../reference/modules.ts';
import { chipFor } from '../../reference/reference.ts';
import { type Moment, rowClocksOf, type Timing } from '../../reference/scan.ts';
import { TRAITS } from '../../reference/traits.ts';

/** What the pins must show in a frame that no transfer disturbs. */
export interface Expected {
  timing: Timing;
  /** For each row time, the SEG pins, 32 to a word. */
  rows: Int32Array[];
}

/** The clocks by which the oscillator's side may lag the bus. */
export const CROSSING_CLOCKS = 3;

/**
 * A reference chip that follows the bytes that reach the RTL, however they were sent, and keeps the time that the
 * instruction-level model lacks. Times are in oscillator clocks since reset.
 */
export class Shadow {
  readonly module: ReferenceModule;
  chip: ReferenceChip;
  /** When the frame under way began, how long the one before it was, and how long it should have been. */
  frameStart = 0;
  lastFrame = { clocks: 0, expected: undefined as Expected | undefined };
  /** The slow effects of the frame that ended last. Both phases are possible if it began as the blink turned. */
  moments: Moment[] = [{ blink: false, fade: 0 }];
  busyUntil = 0;
  /** Each change of frequency blurs the count of clocks by less than one. */
  retunings = 0;
  /** The count of `retunings` when `busyUntil` was set. */
  retuningsWhenBusy = 0;
  fade = new Fade();

  private origin = { timeNs: 0, clocks: 0, hz: 0 };
  /** In the corner `slow-clear`, every byte is lost until the first, and RAM writes until the second. */
  private deafUntil = 0;
  private clearingUntil = 0;
  private quietRows = 0;
  private phases = [false];
  private settled = false;
  private readonly expectations = new Map<number, Expected>();

  constructor(private readonly board: Board) {
    const module = referenceModule(board.module.choice);
    const straps = Object.fromEntries(Object.keys(module.straps).map((pin) => [pin, board.port(pin)]));
    this.module = { ...module, straps };
    this.chip = this.powerOn();
  }

  get clocks(): number {
    const { timeNs, clocks, hz } = this.origin;
    return clocks + ((this.board.timeNs - timeNs) * hz) / 1e9;
  }

  /** Undefined while the frame holds rows that were fetched before the last transfer, or its blink phase is in doubt. */
  get expected(): Expected | undefined {
    if (!this.settled || this.phases.length > 1) return undefined;
    const [blink] = this.phases;
    const key = 2 * this.fade.steps + Number(blink);
    const expected = this.expectations.get(key) ?? {
      timing: this.chip.timing(),
      rows: this.chip.scan({ blink, fade: this.fade.steps }).rows.map(wordsOf),
    };
    this.expectations.set(key, expected);
    return expected;
  }

  powerOn(): ReferenceChip {
    this.chip = chipFor(this.module, this.board.corners);
    if (this.board.corners.includes('random-ram')) this.chip.startWithNoise(ramContents(this.board));
    this.restart();
    this.busyUntil = this.chip.busyClocks('power-on');
    this.deafUntil = this.chip.deafClocks('power-on');
    return this.chip;
  }

  feedPanel(isFed: boolean): void {
    this.chip.hasOuterSupply = isFed;
  }

  /** At either edge of the reset pulse. */
  reset(): void {
    this.chip.reset();
    this.restart();
  }

  holdOtherText(): void {
    if (this.board.supplies.vdd) this.chip.holdOtherText(ramContents(this.board));
    this.unsettle();
  }

  /** Returns the byte that a read should have given. */
  follow(transfer: Transfer): number {
    const { byte, isData, isRead, wasBusy } = transfer;
    const { chip } = this;
    if (isRead && !isData) return chip.readStatus() | (wasBusy && TRAITS[this.module.chip].hasBusyFlag ? 0x80 : 0);
    if (wasBusy && this.loses(transfer)) {
      chip.reached.add('byte dropped');
      return byte;
    }
    if (wasBusy) chip.reached.add('byte taken while busy');
    const answer = isRead ? chip.readData() : byte;
    if (isData && !isRead) chip.data(byte);
    const instruction = isData ? undefined : chip.command(byte);
    const busyClocks = chip.busyClocks(instruction);

    const { clocks } = this;
    if (clocks >= this.busyUntil) this.retuningsWhenBusy = this.retunings;
    if (busyClocks > 0) this.busyUntil = Math.max(this.busyUntil, clocks + busyClocks);
    this.clearingUntil = Math.max(this.clearingUntil, clocks + chip.deafClocks(instruction));
    if (this.fade.begun && !isFading(chip.registers)) this.fade = new Fade();
    if (this.board.oscillatorHz !== this.origin.hz) {
      this.origin = { timeNs: this.board.timeNs, clocks, hz: this.board.oscillatorHz };
      this.retunings++;
    }
    this.unsettle();
    return answer;
  }

  rowEnds(): void {
    this.quietRows++;
  }

  frameEnds(): void {
    const { chip, clocks } = this;
    this.lastFrame = { clocks: Math.round(clocks - this.frameStart), expected: this.expected };
    this.moments = this.phases.map((blink) => ({ blink, fade: this.fade.steps }));
    if (isFading(chip.registers)) this.fade.advance(chip.registers);
    this.frameStart = clocks;
    // A row is fetched while the one before it is shown, and the blink is sampled with the first.
    this.settled = this.quietRows >= 2;
    const fetched = clocks - rowClocksOf(chip.timing());
    const doubt = CROSSING_CLOCKS + this.retunings;
    const phaseAt = (clock: number) => Math.floor(Math.max(clock, 0) / chip.blinkClocks) % 2 === 1;
    this.phases = [...new Set([phaseAt(fetched - doubt), phaseAt(fetched + doubt)])];
  }

  /** Within the crossing's clocks of the end of a slow Clear, either is right. */
  private loses({ op, isData, isRead }: Transfer): boolean {
    if (this.board.busyPolicy === 'drop') return true;
    if (!this.board.corners.includes('slow-clear')) return false;
    const early =
      Math.max(this.deafUntil, isData && !isRead ? this.clearingUntil : Number.NEGATIVE_INFINITY) - this.clocks;
    return Math.abs(early) <= CROSSING_CLOCKS + this.retunings ? op === 'NONE' : early > 0;
  }

  private restart(): void {
    this.origin = { timeNs: this.board.timeNs, clocks: 0, hz: this.board.oscillatorHz };
    this.frameStart = this.busyUntil = this.retunings = this.retuningsWhenBusy = 0;
    this.deafUntil = this.clearingUntil = Number.NEGATIVE_INFINITY;
    this.lastFrame = { clocks: 0, expected: undefined };
    this.fade = new Fade();
    this.unsettle();
  }

  private unsettle(): void {
    this.quietRows = 0;
    this.settled = false;
    if (this.expectations.size > 0) this.expectations.clear();
  }
}

function wordsOf(dots: string): Int32Array {
  const words = new Int32Array(Math.ceil(dots.length / 32));
  for (let pin = dots.indexOf('#'); pin >= 0; pin = dots.indexOf('#', pin + 1)) words[pin >> 5] |= 1 << pin;
  return words;
}
