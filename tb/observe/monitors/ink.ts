import type { Ram } from '../../board/chips/state.ts';
import type { Sent, Witness } from './witness.ts';

const BLANK: Record<Ram, number> = { DDRAM: 0x20, CGRAM: 0x00, 'graphic RAM': 0x00 };

/** Which write made each byte of RAM that is not blank, so that a message can point at it. */
export class Ink {
  private readonly rams: Record<Ram, Map<number, Sent>> = {
    DDRAM: new Map(),
    CGRAM: new Map(),
    'graphic RAM': new Map(),
  };

  constructor(private readonly witness: Witness) {
    const { board } = witness;
    witness.on('WRITE_RAM', (sent) => {
      const { ram, cell } = sent.found;
      if (cell === undefined) return;
      if (isInk(sent)) this.rams[ram].set(cell, sent);
      else this.rams[ram].delete(cell);
    });
    witness.on('CLEAR_DISPLAY', () => this.rams[this.shownRam].clear());
    witness.onRestart(() => {
      if (!board.supplies.vdd) this.rams.CGRAM.clear();
      if (!board.supplies.vdd || !board.profile.resetKeepsDdram) this.rams.DDRAM.clear();
      this.rams['graphic RAM'].clear();
    });
  }

  /** The RAM that the glass shows in the present mode. */
  get shownRam(): Ram {
    return this.witness.pointer.ram === 'graphic RAM' ? 'graphic RAM' : 'DDRAM';
  }

  /** The writes that still stand, oldest first. */
  in(ram: Ram): Sent[] {
    return [...this.rams[ram].values()].sort((one, other) => one.timeNs - other.timeNs);
  }

  /** Whether the custom character of this code has any dots. */
  isDrawn(code: number): boolean {
    for (let row = 0; row < 8; row++) if (this.rams.CGRAM.has((code & 7) * 8 + row)) return true;
    return false;
  }
}

export const isInk = ({ byte, found }: Sent) => byte !== BLANK[found.ram];
