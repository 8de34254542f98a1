import type { Frame } from '../../../board/glass/frame.ts';
import { CAUSE } from '../causes.ts';
import type { MonitorContext, OpName, Sent } from '../context.ts';
import { isNonBlank, type Scoreboard } from '../scoreboard.ts';
import { byteAt, hex, placeOf } from '../wording.ts';
import { tellOfMissingText } from './missing.ts';
import { SHIFTS, Window } from './window.ts';

const REGROUPS: OpName[] = ['FUNCTION_SET', 'FUNCTION_SET_RE', 'EXTENDED_FUNCTION_SET', 'DOUBLE_HEIGHT'];
const SECOND_LINE = 0x40;

/**
 * Text that the host addressed to a place off the glass, and that was never shown. A line that runs over the edge is
 * left alone, and so is a driver that shifts the display or reads hidden cells back: those use them on purpose.
 */
export class OffGlassMonitor {
  /** Each write that began such a text, by its cell. */
  private readonly hidden = new Map<number, Sent>();
  /** As the last command left it. */
  private known?: Window;
  /** The command that took lines from the glass, and what it showed before. */
  private narrowed?: { command: Sent; before: Window };
  /** The address after the last write to DDRAM, and whether a write there would begin a hidden text. */
  private next = { address: -1, isHidden: false };
  private current?: number;
  private hasShifted = false;
  private hasReadHidden = false;
  /** The first text that no shift could have shown, and that a Clear has taken away. New lines forget it. */
  private cleared?: Sent;

  constructor(
    private readonly context: MonitorContext,
    private readonly scoreboard: Scoreboard,
    private readonly cure: (sent: Sent) => string,
  ) {
    context.on('WRITE_RAM', (sent) => this.write(sent));
    context.on('READ_RAM', ({ found: { ram, cell } }) => {
      this.hasReadHidden ||= ram === 'DDRAM' && cell !== undefined && this.hidden.has(cell);
    });
    context.on('CLEAR_DISPLAY', () => this.clear());
    context.on([...SHIFTS, 'RETURN_HOME', 'CLEAR_DISPLAY'], () => this.look());
    context.on(REGROUPS, (sent) => this.regroup(sent));
    context.on('ENTRY_MODE', ({ byte }) => {
      this.hasShifted ||= (byte & 1) === 1;
    });
    context.onRestart(() => this.look());
    context.onFinish((frame) => this.finish(frame));
  }

  private get window(): Window {
    this.known ??= new Window(this.context.board);
    return this.known;
  }

  private write(sent: Sent): void {
    const { ram, address, cell } = sent.found;
    if (ram !== 'DDRAM' || cell === undefined) return;
    const { next } = this;
    if (address !== next.address) [next.isHidden, this.current] = [true, undefined];
    next.address = this.context.pointer.address;
    if (this.window.shows(cell)) {
      if (this.current !== undefined) this.hidden.delete(this.current);
      [next.isHidden, this.current] = [false, undefined];
    } else if (next.isHidden && isNonBlank(sent)) {
      this.hidden.set(cell, sent);
      [next.isHidden, this.current] = [false, cell];
    }
  }

  private clear(): void {
    const isLost = (sent: Sent) => this.isBeyondShift(sent) && !this.isExplained(sent);
    if (this.context.chip.D()) this.cleared ??= [...this.hidden.values()].find(isLost);
    this.hidden.clear();
  }

  private regroup(command: Sent): void {
    const before = this.known;
    this.look();
    if (before?.describe() !== this.window.describe()) this.cleared = undefined;
    if (!this.window.lacksLines) this.narrowed = undefined;
    else if (before && !before.lacksLines) this.narrowed = { command, before };
  }

  private look(): void {
    this.known = undefined;
    this.hasShifted ||= this.window.isShifted || Boolean(this.context.last('SCROLL_QUANTITY'));
    for (const cell of this.hidden.keys()) if (this.window.shows(cell)) this.hidden.delete(cell);
  }

  private finish(frame: Frame): void {
    const { context, scoreboard } = this;
    if (frame.brightness === 0 || scoreboard.shownRam !== 'DDRAM' || this.hasReadHidden) return;
    this.look();
    const writes = scoreboard.in('DDRAM');
    const lost = [...writes.filter((sent) => this.isLost(sent)), this.cleared].find(
      (sent) => sent && !this.isExplained(sent),
    );
    if (!lost) {
      this.checkNarrowing(frame, writes);
      return;
    }
    const fault = `the text that begins with ${byteAt(lost)} went to the address ${hex(lost.found.address)}, which is not on the glass`;
    tellOfMissingText(context, frame, CAUSE.offGlass, { when: lost, fault, cure: this.cure(lost) });
  }

  private checkNarrowing(frame: Frame, writes: Sent[]): void {
    const { context, narrowed, window } = this;
    if (!narrowed || context.causes.explain('lines lost', narrowed.command.timeNs)) return;
    const { command, before } = narrowed;
    const lost = writes.find(
      ({ timeNs, found: { cell = 0 } }) => timeNs < command.timeNs && before.shows(cell) && !window.shows(cell),
    );
    if (!lost) return;
    const fault = `the text at ${placeOf(lost)} is gone, as ${byteAt(command)} selected fewer lines than the glass has`;
    tellOfMissingText(context, frame, CAUSE.offGlass, { when: command, fault, cure: this.cure(lost) });
  }

  private isExplained({ timeNs }: Sent): boolean {
    return this.context.causes.explain('text misplaced', timeNs);
  }

  private isBeyondShift({ found: { cell = -1, address } }: Sent): boolean {
    const { window } = this;
    return !window.canShiftTo(cell) || (window.lacksLines && address === SECOND_LINE);
  }

  private isLost(sent: Sent): boolean {
    const { cell = -1 } = sent.found;
    const { window } = this;
    if (this.hidden.get(cell) !== sent) return false;
    if (this.isBeyondShift(sent)) return true;
    // An input that is cut off may have been about to shift.
    return !this.hasShifted && !(this.context.endsAnywhere && window.isAtEdge(cell));
  }
}
