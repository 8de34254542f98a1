import { PIN } from '../../../board/pins.ts';
import { NO_ANSWER } from '../capture.ts';
import { Playback } from './playback.ts';

/** On the serial bus, SDO is the chip's. */
export class SerialPlayback extends Playback {
  /** The bits of the byte being read, in the order of the wire. */
  private real = '';
  private ours = '';

  play(timeNs: number, before: number, after: number): void {
    this.board.advanceTo(timeNs);
    if (after & ~before & PIN.sclk && !(before & PIN.cs)) {
      this.midByte = true;
      if (this.board.chipDrives & this.recorded & PIN.sdo && !(before & NO_ANSWER)) this.listen(before);
    }
    this.board.drive(after & ~(PIN.sdo | NO_ANSWER));
    if (!(after & PIN.cs)) return;
    this.midByte = false;
    this.compare();
  }

  end(): boolean {
    this.compare();
    return this.midByte;
  }

  private listen(levels: number): void {
    this.real += levels & PIN.sdo ? '1' : '0';
    this.ours += this.board.chipLevels & PIN.sdo ? '1' : '0';
    if (this.real.length === 8) this.compare();
  }

  private compare(): void {
    if (this.real !== this.ours) this.readDiffers('read', `the bits ${this.real} on SDO`, this.ours);
    this.real = this.ours = '';
  }
}
