import type { Board } from '../../board/board.ts';
import { DATA, is8080, maskOf, PIN } from '../../board/pins.ts';
import { TRAITS } from '../../reference/traits.ts';

/** The bits after which a serial frame is a read. */
const SERIAL_READ = { 'start-byte': /111111../, 'rs-rw': /^.1.{8}/ };

/** Follows the wires far enough to know when the host has asked the chip to drive one. */
export class BusReader {
  /** Whether the host was addressing the chip at the last change of the pins. */
  isSelected = false;
  /** The data line at each rising clock since START or chip select; undefined outside a frame. */
  private bits: string | undefined;
  private levels: number;

  constructor(private readonly board: Board) {
    this.levels = board.levels;
    if (board.bus === 'spi' && !(this.levels & PIN.cs)) this.bits = '';
  }

  /** Call after each change of the host's pins. Returns the pins that the chip may drive now. */
  follow(): number {
    const [before, now] = [this.levels, this.board.levels];
    this.levels = now;
    this.isSelected = !(before & now & PIN.cs);
    if (!(now & PIN.res) && this.board.module.connector.res) {
      this.bits = undefined;
      return 0;
    }
    if (this.board.bus === 'i2c') return this.followI2c(before, now);
    if (this.board.bus === 'spi') return this.followSerial(before, now);
    const isRead = is8080(this.board.bus) ? !(now & PIN.e) : now & PIN.e && now & PIN.rw;
    return isRead && !(now & PIN.cs) ? maskOf(this.board.bus) & DATA : 0;
  }

  /** The chip may pull SDA to acknowledge, and after an address with R/W#=1. */
  private followI2c(before: number, now: number): number {
    const isHigh = (now & PIN.scl) !== 0;
    if (before & now & PIN.scl && (before ^ now) & PIN.sda) this.bits = now & PIN.sda ? undefined : '';
    else if (isHigh && !(before & PIN.scl) && this.bits !== undefined) this.bits += now & PIN.sda ? '1' : '0';
    this.isSelected = this.bits?.startsWith(this.board.address.toString(2).padStart(7, '0')) ?? false;
    if (!this.bits || !this.isSelected) return 0;
    return this.bits[7] === '1' || this.bits.length % 9 === (isHigh ? 0 : 8) ? PIN.sda : 0;
  }

  /** The chip may drive SDO once R/W=1 has been sent. */
  private followSerial(before: number, now: number): number {
    if (now & PIN.cs) this.bits = undefined;
    else this.bits = (this.bits ?? '') + (now & ~before & PIN.sclk ? Number((before & PIN.sdi) !== 0) : '');
    const read = SERIAL_READ[TRAITS[this.board.module.chip].serialFraming];
    return this.board.chipDrives && !read.test(this.bits ?? '') ? 0 : PIN.sdo;
  }
}
