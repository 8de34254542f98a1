import type { Board } from '../../board/board.ts';
import { GLASS_SIGNALS } from '../../board/board-netlist.ts';
import { Exposure } from '../../board/glass/exposure.ts';
import type { Frame } from '../../board/glass/frame.ts';
import { Glass } from '../../board/glass/glass.ts';
import { comAt } from '../../board/glass/layout.ts';

/** The glass as an eye sees it at any instant: each row of dots keeps its light until it is scanned again. */
export class Persistence {
  private readonly glass: Glass;
  private last?: { frame: Frame; endNs: number };
  /** The light since the last whole frame. */
  private fresh: Exposure;
  private com = 0;

  constructor(private readonly board: Board) {
    this.glass = new Glass(board);
    const { segWords } = this.glass;
    this.fresh = this.unexposed();
    this.glass.watch((frame, endNs) => {
      this.last = { frame, endNs };
      this.fresh = this.unexposed();
    });
    board.simulator.watch(GLASS_SIGNALS, (pins) => {
      this.com = pins[segWords];
      if (this.glass.isScanning) this.fresh.add(pins, this.com, pins[segWords + 1]);
      else this.fresh = this.unexposed();
    });
  }

  get hasFrame(): boolean {
    return this.last !== undefined;
  }

  get isScanning(): boolean {
    return this.glass.isScanning;
  }

  get frame(): Frame {
    const { board, last, fresh } = this;
    if (last?.endNs === board.timeNs) return last.frame;
    const frame = last?.frame ?? this.glass.darkFrame();
    const pixels = fresh.pixels().map((dots, y) => {
      // A row that is being scanned begins dark, whatever it will show.
      const isNew = this.has(fresh.selected, y) && (!this.has(this.com, y) || dots.includes('#'));
      return isNew ? dots : frame.pixels[y];
    });
    return { ...frame, pixels, brightness: fresh.selected ? fresh.brightness / 256 : frame.brightness };
  }

  get scannedRows(): number[] {
    const { height } = this.board.module.glass;
    const com = this.isScanning ? this.board.simulator.get('com') : 0;
    return Array.from({ length: height }, (_, y) => y).filter((y) => this.has(com, y));
  }

  private has(comPins: number, y: number): boolean {
    return ((comPins >>> comAt(this.board.module.glass, y)) & 1) === 1;
  }

  private unexposed(): Exposure {
    return new Exposure(this.board.module.glass, this.glass.segWords);
  }
}
