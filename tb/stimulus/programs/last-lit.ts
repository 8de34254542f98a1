/** Programs often blank the glass as they exit, and may do so before one frame of their picture has been scanned. */
import type { Snapshot } from '../../../sim/index.ts';
import { Board } from '../../board/board.ts';
import type { Frame } from '../../board/glass/frame.ts';
import { Glass } from '../../board/glass/glass.ts';

/** A picture that is left alone for this long was meant to be seen. */
const SETTLED_NS = 20e6;
const MOST_KEPT = 8;

export const isBlank = ({ text }: Frame) => text.every((row) => row.trim() === '');

/** Keeps the module's state at the moments when a picture was whole, to scan them afterwards on another board. */
export class LastLit {
  private readonly settled: Snapshot[] = [];
  private latest?: Snapshot;
  /** After the last byte that was no blank, for a program that writes blanks over its picture at once. */
  private lastWritten?: Snapshot;

  constructor(private readonly board: Board) {
    let wasOn = false;
    /** Blanking may take several steps, and only the first begins with the whole picture. */
    let isWhole = false;
    board.onTransfer(({ timeNs, op, byte, isRead }) => {
      if (isRead) return;
      const { latest, settled } = this;
      const isOn = board.chip.D() === 1;
      const blanks = wasOn && (op === 'CLEAR_DISPLAY' || !isOn);
      if (latest && wasOn && ((blanks && isWhole) || timeNs - latest.timeNs >= SETTLED_NS)) settled.push(latest);
      if (settled.length > MOST_KEPT) settled.shift();
      wasOn = isOn;
      this.latest = board.save();
      const blank = board.chip.pointer().ram === 'DDRAM' ? 0x20 : 0x00;
      const isNonBlank = op === 'WRITE_RAM' && byte !== blank;
      isWhole = isNonBlank || (isWhole && !blanks);
      if (isOn && isNonBlank) this.lastWritten = this.latest;
    });
  }

  /** The last picture that was not blank, if there was one. */
  frame(): (Frame & { timeNs: number }) | undefined {
    const moments = [...this.settled, this.lastWritten, this.latest].filter((moment) => moment !== undefined);
    for (const moment of moments.sort((one, other) => other.timeNs - one.timeNs)) {
      const board = new Board(this.board.options);
      board.restore(moment);
      const frame = new Glass(board).nextFrame();
      if (!isBlank(frame)) return { timeNs: moment.timeNs, ...frame };
    }
    return undefined;
  }
}
