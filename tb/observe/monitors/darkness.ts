import type { ChipState } from '../../board/chips/state.ts';
import { decoderFor } from '../../board/glass/characters.ts';
import type { Frame } from '../../board/glass/frame.ts';
import type { MonitorContext, Sent } from './context.ts';
import { isNonBlank, type Scoreboard } from './scoreboard.ts';
import { isLit } from './text/missing.ts';
import { SHIFTS, Window } from './text/window.ts';
import { byteAt, hex, since } from './wording.ts';

/** One of the things that must all be on for a dot to light. */
export interface Switch<State extends ChipState = ChipState> {
  isOff(context: MonitorContext<State>): boolean;
  /** Why it is off, and the cure. */
  explain(context: MonitorContext<State>): string;
}

/** What a chip adds to the reasons for dark glass. */
export interface Lighting<State extends ChipState> {
  /** Display On/Off Control's D. */
  display: Switch<State>;
  others: readonly Switch<State>[];
  /** The likely reason why a write is in RAM but beyond the glass, and the cure. */
  whyBeyondGlass(context: MonitorContext<State>, sent: Sent): string;
}

/** Less than the shortest frame at the chips' own rates: what was lit for less time was never seen whole. */
const GLIMPSE_NS = 2_000_000;

const VCC: Switch = {
  isOff: ({ board }) => !board.supplies.vcc,
  explain: () => "the panel's supply, VCC, is off; switch it on",
};

/** The bits C and B of Display On/Off Control. */
const CURSOR = 0b11;

/**
 * `nothing-shown`: the last frame is dark, though the host wrote something to be seen. Glass that was blanked, or
 * switched off after it had shown all that was written, is dark on purpose.
 */
export class DarknessMonitor<State extends ChipState> {
  private readonly switches: Switch<State>[];
  /** The last write that was meant to be seen, until it has been. */
  private unseen?: Sent;
  /** Since when every switch has been on. */
  private litNs?: number;
  private hasHeard = false;
  /** As the last transfer left it. */
  private wasDisplayOn = false;
  /** The command that asked for a cursor and switched the display off, while it stays off. */
  private slip?: Sent;

  constructor(
    private readonly context: MonitorContext<State>,
    private readonly scoreboard: Scoreboard,
    private readonly lighting: Lighting<State>,
  ) {
    this.switches = [lighting.display, ...lighting.others, VCC];
    context.on('DISPLAY_CONTROL', (sent) => {
      const asksForCursor = sent.byte & CURSOR & ~(context.last('DISPLAY_CONTROL')?.byte ?? 0);
      if (!lighting.display.isOff(context)) this.slip = undefined;
      else if (this.wasDisplayOn && asksForCursor) this.slip = sent;
    });
    context.onTransfer((sent) => {
      this.look();
      this.hasHeard = true;
      this.wasDisplayOn = !lighting.display.isOff(context);
      if (sent.op === 'WRITE_RAM' && sent.found.ram !== 'CGRAM' && isNonBlank(sent)) this.unseen = sent;
    });
    context.board.onSupply((_, on) => {
      // An orderly shutdown.
      if (!on && !this.wasDisplayOn) this.unseen = undefined;
      this.look();
    });
    context.onRestart(() => {
      this.slip = undefined;
      this.look();
    });
    context.onFinish((frame) => {
      this.look();
      const reason = isLit(frame) ? undefined : this.reasonFor(frame);
      if (reason) context.warn('nothing-shown', 0, () => `the glass is dark, because ${reason}`, this.slip);
    });
  }

  private look(): void {
    const { context, litNs, unseen } = this;
    const now = context.board.timeNs;
    if (unseen && litNs !== undefined && now - Math.max(litNs, unseen.timeNs) >= GLIMPSE_NS) this.unseen = undefined;
    let isOn = context.isAwake;
    for (const { isOff } of this.switches) isOn &&= !isOff(context);
    this.litNs = isOn ? (litNs ?? now) : undefined;
  }

  private reasonFor(frame: Frame): string | undefined {
    const { context, scoreboard, unseen, slip } = this;
    if (!this.hasHeard) return this.whyUnheard();
    if (!context.board.supplies.vdd) return unseen && 'VDD is off, and the chip has lost what was written';

    const [first] = scoreboard.in(scoreboard.shownRam);
    if (this.litNs === undefined) {
      if (first && slip && !context.causes.explain('cursor call', slip.timeNs)) {
        return `${byteAt(slip)} asked for a cursor with D=0, which switched the display off; send ${hex(slip.byte | 0x04)}`;
      }
      if (!first || !unseen || context.causes.explain('switched off', unseen.timeNs)) return undefined;
      if (!context.isAwake) return 'the reset pin is low; raise it, and set the chip up again';
      const off = this.switches.filter(({ isOff }) => isOff(context));
      return off.map(({ explain }) => explain(context)).join('. Also, ');
    }
    // The dark phase of a fade or a blink.
    if (frame.brightness === 0) return undefined;
    const sinceNs = (first ?? context.last('WRITE_RAM') ?? context.now).timeNs;
    if (context.causes.explain('dark glass', sinceNs, context.board.timeNs)) return undefined;
    return first ? this.whyInvisible(first, frame) : this.whyEmpty();
  }

  private whyUnheard(): string | undefined {
    const { context } = this;
    if (!context.wasDeselected || context.causes.explain('dark glass', 0, context.board.timeNs)) return undefined;
    return 'nothing reached the chip: chip select stayed high; hold it low during each transfer';
  }

  /** A marquee passes through a dark glass, and an input that is cut off may end there. */
  private isScrolling({ timeNs, found }: Sent): boolean {
    const { context } = this;
    if (SHIFTS.some((op) => (context.last(op)?.timeNs ?? 0) > timeNs)) return true;
    return context.endsAnywhere && new Window(context.board).isAtEdge(found.cell ?? 0);
  }

  private whyInvisible(first: Sent, { text }: Frame): string | undefined {
    const { context, scoreboard } = this;
    if (first.found.ram === 'DDRAM') {
      const characterOf = decoderFor(context.board);
      const isCustom = ({ byte }: Sent) => byte < context.chip.customCodes();
      const writes = scoreboard.in('DDRAM');
      const visible = writes.find((sent) =>
        isCustom(sent) ? scoreboard.isDrawn(sent.byte) : characterOf(sent.byte) !== ' ',
      );
      if (!visible) {
        const cure = isCustom(first) ? 'CGRAM character has no dots; draw it first' : 'character is blank in this font';
        return `the code ${byteAt(first)} shows nothing: its ${cure}`;
      }
      // A character that is on the glass, yet dark, is blinking.
      if (text.some((row) => row.includes(characterOf(visible.byte)))) return undefined;
      if (this.isScrolling(visible)) return undefined;
      first = visible;
    }
    const fault = `${byteAt(first)} went to the address ${hex(first.found.address)}, which is not on the glass`;
    return `${fault}; ${this.lighting.whyBeyondGlass(context, first)}`;
  }

  /** The RAM on show is blank, which is a fault if the last data went astray. */
  private whyEmpty(): string | undefined {
    const { context } = this;
    const write = context.last('WRITE_RAM');
    if (!write || write.timeNs < (context.last('CLEAR_DISPLAY')?.timeNs ?? 0)) return undefined;

    const { ram, cell } = write.found;
    // That is `address-out-of-range`.
    if (cell === undefined) return undefined;
    if (ram === 'CGRAM') {
      if (!this.followsItsPattern(write, cell)) return undefined;
      return `${byteAt(write)} went to CGRAM, which is selected ${since(context.last('CGRAM_ADDRESS'))}; send 80h before text`;
    }
    if (ram === this.scoreboard.shownRam || !isNonBlank(write)) return undefined;
    const mode = `the other mode is selected ${since(context.last('GRAPHIC_MODE'))}`;
    return `${byteAt(write)} went to ${ram}, and ${mode}; choose the mode before writing`;
  }

  /** A custom character's code is no wider than a row, but it may be the one byte after its pattern. */
  private followsItsPattern({ byte }: Sent, cell: number): boolean {
    const { context } = this;
    if (context.endsAnywhere || byte >= context.chip.customCodes() || !this.scoreboard.isDrawn(byte)) return false;
    const start = (context.last('CGRAM_ADDRESS')?.byte ?? 0) & 0x3f;
    return cell !== start && (cell - start) % context.chip.patternOf(byte).length === 0;
  }
}
