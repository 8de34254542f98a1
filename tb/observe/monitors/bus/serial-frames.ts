import { SerialState as Us2066State } from '../../../../rtl/us2066/serial-port.ts';
import { SerialState as WinstarState } from '../../../../rtl/winstar/serial-port.ts';
import type { States } from '../../../../sim/index.ts';
import { US2066 } from '../../../board/chips/us2066.ts';
import type { MonitorContext } from '../context.ts';
import { counted, hex, placeOf } from '../wording.ts';

/** Follows a serial port's state from clock to clock, to tell which bits it dropped. */
export abstract class SerialFrames {
  /** The port's state and bit count, as the last clock left them. Chip select wipes the port's own. */
  protected state = '';
  protected count = 0;
  /** Clocks in this frame. */
  protected clocks = 0;
  private clockNs = 0;

  constructor(
    protected readonly context: MonitorContext,
    private readonly states: States,
  ) {
    this.restart();
    context.onRestart(() => this.restart());
    context.onHostDone(() => this.end('the input ended'));
  }

  /** The next clock continues a byte on the wire. */
  get isWithinByte(): boolean {
    return this.count % 8 !== 0;
  }

  /** The chip has taken a bit. */
  clock(_isOne: boolean): void {
    // What follows a whole command is dropped, so the harm is that command's.
    if (this.state !== 'DONE') this.clockNs = this.context.board.timeNs;
    this.state = this.states.names[this.context.chip.serial.state()];
    this.count = this.context.chip.serial.count();
    this.clocks++;
  }

  end(event: string): void {
    // A lone clock is a host setting its pins up.
    if (this.clocks > 1) this.judge(event);
    this.restart();
  }

  protected abstract judge(event: string): void;

  protected warn(cause: string, explain: (place: string) => string): void {
    const when = { ...this.context.now, timeNs: this.clockNs };
    this.context.warn('partial-frame', cause, () => explain(placeOf(when)), when);
  }

  private restart(): void {
    this.state = this.states.names[0];
    this.count = this.clocks = 0;
  }
}

export const START_BYTE = 'a frame opens with a start byte, F8h for a command or FAh for data, top bit first';
export const PADDING = 'a byte is sent as D0 to D3, four zeros, D4 to D7, four zeros';
/** The count of a byte's clocks just before the fifth one of a start byte that began on a boundary. */
export const ALIGNED_RESTART = 4;

/** US2066 §5.1.3. */
export class Us2066Frames extends SerialFrames {
  private isBadlyPadded = false;

  constructor(context: MonitorContext) {
    super(context, Us2066State);
  }

  override get isWithinByte(): boolean {
    if (this.state === 'HUNT') return this.clocks > 0 && this.context.of(US2066).chip.serial.ones() > 1;
    return this.isInStartByte || super.isWithinByte;
  }

  override clock(isOne: boolean): void {
    const { state, count } = this;
    super.clock(isOne);
    if (state === 'END') {
      this.isBadlyPadded = false;
      if (isOne) this.warn('end bit', (place) => `the start byte at ${place} ends with 1, not 0; ${START_BYTE}`);
    } else if (this.state === 'RW') {
      if (state !== 'HUNT' && count !== ALIGNED_RESTART) this.warnOfRestart();
    } else if (state === 'WRITE') {
      this.isBadlyPadded ||= isOne && count % 8 >= 4;
      if (this.count === 0 && this.isBadlyPadded) this.warnOfPadding();
    }
  }

  protected judge(event: string): void {
    const { state, count, clocks } = this;
    if (state === 'HUNT') {
      this.warn('no start', (place) => `${clocks} bits at ${place} were ignored, for want of five ones; ${START_BYTE}`);
    } else if (this.isInStartByte) {
      this.warn('short start', (place) => `${event} at ${place} within the start byte; ${START_BYTE}`);
    } else if (count > 0) {
      const [length, rule] = state === 'READ' ? [8, 'read whole bytes'] : [16, PADDING];
      this.warn(
        state,
        (place) => `${event} at ${place} after ${count} of a byte's ${length} clocks, so it is lost; ${rule}`,
      );
    }
  }

  private get isInStartByte(): boolean {
    return this.state === 'RW' || this.state === 'DC' || this.state === 'END';
  }

  private warnOfRestart(): void {
    this.warn('restart', (place) => `five ones at ${place} began a new frame within a byte, which is lost; ${PADDING}`);
  }

  private warnOfPadding(): void {
    this.isBadlyPadded = false;
    this.warn('padding', (place) => `the byte at ${place} has a 1 in its padding; ${PADDING}`);
  }
}

export const TEN_BITS =
  'a frame is RS, R/W and D7 to D0: ten clocks with no padding, and eight for each further data byte';
export const READ_FRAME = 'a read is RS, R/W, eight clocks to turn round, and eight for each byte';

/** The OLED-0010's and RS0012's 3-line serial bus. */
export class WinstarFrames extends SerialFrames {
  constructor(context: MonitorContext) {
    super(context, WinstarState);
  }

  protected judge(event: string): void {
    const { state, count, clocks, context } = this;
    if (state === 'DONE') {
      if (clocks === 10) return;
      this.warn(state, (place) => {
        const command = `its first ten were the command ${hex(context.board.reader('transfer_byte')())}`;
        return `the frame at ${place} had ${clocks} clocks: ${command}, and the rest were dropped; ${TEN_BITS}`;
      });
    } else if (state === 'TURNAROUND' || state === 'READ') {
      if (count === 0 && clocks > 10) return;
      this.warn(
        'READ',
        (place) => `${event} at ${place} after ${clocks} clocks of a read, within a byte; ${READ_FRAME}`,
      );
    } else if (count > 0 || clocks < 10) {
      this.warn(
        state,
        (place) => `${event} at ${place} with ${counted(count, 'bit')} of a byte, which is lost; ${TEN_BITS}`,
      );
    }
  }
}
