import type { Ram } from '../../board/chips/state.ts';
import type { MonitorContext, Sent } from './context.ts';

const BLANK: Record<Ram, number> = { DDRAM: 0x20, CGRAM: 0x00, 'graphic RAM': 0x00 };

/** Which write made each byte of RAM that is not blank, so that a message can point at it. */
export class Scoreboard {
  private readonly rams: Record<Ram, Map<number, Sent>> = {
    DDRAM: new Map(),
    CGRAM: new Map(),
    'graphic RAM': new Map(),
  };

  /** The bytes that no longer hold what power-on left in them. `all` after a Clear. */
  private readonly written = { CGRAM: new Set<number | 'all'>(), 'graphic RAM': new Set<number | 'all'>() };

  constructor(private readonly context: MonitorContext) {
    const { board } = context;
    context.on('WRITE_RAM', (sent) => {
      const { ram, cell } = sent.found;
      if (cell === undefined) return;
      if (ram !== 'DDRAM') this.written[ram].add(cell);
      if (isNonBlank(sent)) this.rams[ram].set(cell, sent);
      else this.rams[ram].delete(cell);
    });
    context.on('CLEAR_DISPLAY', () => {
      this.rams[this.shownRam].clear();
      if (this.shownRam === 'graphic RAM') this.written['graphic RAM'].add('all');
    });
    context.onRestart(() => {
      if (!board.supplies.vdd) for (const ram of [this.rams.CGRAM, ...Object.values(this.written)]) ram.clear();
      if (!board.supplies.vdd || !board.profile.resetKeepsDdram) this.rams.DDRAM.clear();
      this.rams['graphic RAM'].clear();
    });
  }

  /** The RAM that the glass shows in the present mode. */
  get shownRam(): Exclude<Ram, 'CGRAM'> {
    return this.context.pointer.ram === 'graphic RAM' ? 'graphic RAM' : 'DDRAM';
  }

  /** The writes that still stand, oldest first. */
  in(ram: Ram): Sent[] {
    return [...this.rams[ram].values()].sort((one, other) => one.timeNs - other.timeNs);
  }

  isWritten(ram: Exclude<Ram, 'DDRAM'>, cell: number): boolean {
    return this.written[ram].has(cell) || this.written[ram].has('all');
  }

  /** Whether the custom character of this code has any dots. */
  isDrawn(code: number): boolean {
    return this.context.chip.patternOf(code).some((cell) => this.rams.CGRAM.has(cell));
  }
}

export const isNonBlank = ({ byte, found }: Sent) => byte !== BLANK[found.ram];
