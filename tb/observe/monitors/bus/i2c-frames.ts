import { I2cState } from '../../../../rtl/bus/i2c-port.ts';
import { PIN } from '../../../board/pins.ts';
import type { MonitorContext } from '../context.ts';
import { counted, hex, type Moment, placeOf } from '../wording.ts';
import { I2cCalls } from './i2c-calls.ts';

export const CONTROL_ZEROS = 0x3f;
export const CONTROL_BYTES =
  'after the address send 00h and then commands, 40h and then data, or 80h or C0h before each byte';
export const NINE_CLOCKS = 'a byte takes nine clocks, and within it SDA may change only while SCL is low';

/** Follows the I²C port from byte to byte (US2066 §5.1.4). */
export class I2cFrames {
  /** What the port takes the present byte for. It is ADDRESS after a START even if the chip is asleep. */
  private state = 'IDLE';
  /** Bits of this byte so far; at 8 the acknowledge is due. */
  private count = 0;
  private byte = 0;
  private clockNs = 0;
  private readonly calls: I2cCalls;

  constructor(private readonly context: MonitorContext) {
    this.calls = new I2cCalls(context);
    context.onRestart(() => {
      this.state = 'IDLE';
    });
    context.onHostDone(() => this.finish());
  }

  get isListening(): boolean {
    return this.state !== 'IDLE';
  }

  /** The next bit is the host's to send. */
  get isHostsTurn(): boolean {
    return (this.state === 'READ') === (this.count === 8);
  }

  /** The next eight bits are a byte from the host. */
  get awaitsByte(): boolean {
    return this.isListening && this.isHostsTurn && this.count === 0;
  }

  takeByte(byte: number, lastClockNs: number): void {
    this.byte = byte;
    this.count = 8;
    this.clockNs = lastClockNs;
  }

  start(): void {
    this.interrupt('a START');
    this.state = 'ADDRESS';
  }

  stop(): void {
    this.interrupt('a STOP');
    this.state = 'IDLE';
  }

  clock(bit: number, timeNs: number): void {
    this.clockNs = timeNs;
    if (this.count++ < 8) {
      this.byte = ((this.byte << 1) | bit) & 0xff;
      return;
    }
    if (this.state === 'ADDRESS') this.called(bit);
    else if (this.state !== 'CONTROL' && this.state !== 'READ') this.calls.served();
    if (this.state === 'CONTROL' && this.byte & CONTROL_ZEROS) this.warnOfControl(this.byte);
    this.state = I2cState.names[this.context.board.i2cState];
    this.count = 0;
  }

  /** Whether the chip holds SDA low, so that the START or STOP that the host makes never reaches the wire. */
  isBlocked(): boolean {
    if (!this.chipPullsSda) return false;
    this.warnOfBlock();
    return true;
  }

  private called(bit: number): void {
    if (this.chipPullsSda) this.calls.answered();
    // In a recording, a low level here is another target's acknowledge.
    else if (bit) this.calls.missed(this.byte >> 1);
  }

  private get chipPullsSda(): boolean {
    return (this.context.board.chipDrives & PIN.sda) !== 0;
  }

  /** The rise of SCL that leads to a START or STOP is no bit. */
  private interrupt(event: string): void {
    if (this.isListening && this.count > 1) this.warnOfCut(event, this.count - 1, this.context.now);
    this.count = 0;
  }

  private finish(): void {
    if (this.isListening && this.count > 0)
      this.warnOfCut('the end of the input', this.count, { timeNs: this.clockNs });
  }

  private warnOfCut(event: string, bits: number, when: Moment): void {
    const explain = () => {
      const fault = `${event} at ${placeOf(when)} came after ${counted(bits, 'bit')} of a byte, which is lost`;
      return `${fault}; ${NINE_CLOCKS}`;
    };
    this.context.warn('partial-frame', event, explain, when);
  }

  private warnOfControl(byte: number): void {
    const { context } = this;
    context.warn('partial-frame', 'control byte', () => {
      const fault = `${hex(byte)} at ${placeOf(context.now)} was taken as a control byte, whose low six bits must be 0`;
      return `${fault}; ${CONTROL_BYTES}`;
    });
  }

  private warnOfBlock(): void {
    const { context } = this;
    context.warn('bus-contention', 'SDA held', () => {
      const fault = `the START or STOP at ${placeOf(context.now)} failed, because the chip was holding SDA low`;
      return `${fault}; finish the acknowledge clock first, and do not acknowledge the last byte of a read`;
    });
  }
}
