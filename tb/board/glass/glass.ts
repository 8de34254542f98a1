import { UNIDENTIFIED } from '../../../rtl/fonts/charmaps.ts';
import type { Board } from '../board.ts';
import { GLASS_SIGNALS } from '../board-netlist.ts';
import { decoderFor } from './characters.ts';
import { Exposure } from './exposure.ts';
import { FetchRecord } from './fetch-record.ts';
import type { Frame } from './frame.ts';

/** More than two frames of any chip at its slowest. */
export const PATIENCE_CLOCKS = 200_000;
/** The rows that empty the fetch pipeline. */
export const PIPELINE_ROWS = 2;

/** The panel. Its dots come from the SEG and COM pins alone, and it looks only while someone wants a frame. */
export class Glass {
  /** The words that the SEG pins take at the start of `GLASS_SIGNALS`. */
  readonly segWords: number;

  constructor(private readonly board: Board) {
    this.segWords = Math.ceil(board.simulator.widthOf('seg') / 32);
  }

  /** Lets two rows pass, and returns the next whole frame. */
  nextFrame(): Frame {
    const { board } = this;
    board.checkTime(board.timeNs);
    if (!this.isScanning) return this.darkFrame();
    const deadlineNs = board.timeNs + Math.ceil((PATIENCE_CLOCKS * 1e9) / board.oscillatorHz);

    let rows = 0;
    const stopCounting = board.simulator.watch(['row_parity'], () => rows++);
    board.advanceTo(deadlineNs, () => rows >= PIPELINE_ROWS);
    stopCounting();

    let result: Frame | undefined;
    const stopLooking = this.watch((frame) => {
      result ??= frame;
    });
    board.advanceTo(deadlineNs, () => result !== undefined);
    stopLooking();
    return result ?? this.darkFrame();
  }

  /** Calls `listener` at the end of every whole frame from now on, and with a dark one when the scan stops. */
  watch(listener: (frame: Frame, timeNs: number) => void): () => void {
    const { board, segWords } = this;
    const [COM, BRIGHTNESS, FR] = [segWords, segWords + 1, segWords + 2];
    let exposure: Exposure | undefined;
    let startNs = 0;
    let wasFr = board.reader('fr')();

    return board.simulator.watch(GLASS_SIGNALS, (pins) => {
      if (!this.isScanning) {
        if (exposure) listener(this.darkFrame(), board.timeNs);
        exposure = undefined;
      } else if (wasFr && !pins[FR]) {
        if (exposure) listener(this.develop(exposure, 1e9 / (board.timeNs - startNs)), board.timeNs);
        exposure = new Exposure(board.module.glass, segWords);
        startNs = board.timeNs;
      }
      wasFr = pins[FR];
      exposure?.add(pins, pins[COM], pins[BRIGHTNESS]);
    });
  }

  get isScanning(): boolean {
    return this.board.reader('scanning')() === 1 && this.board.oscillatorHz > 0;
  }

  darkFrame(): Frame {
    return this.develop(new Exposure(this.board.module.glass, this.segWords), 0);
  }

  private develop(exposure: Exposure, frameHz: number): Frame {
    const { board } = this;
    const { columns, rows, cellWidth, cellHeight } = board.module.glass;
    const pixels = exposure.pixels();
    const record = new FetchRecord(board, pixels, exposure.brightness > 0 ? exposure.selected : 0);
    const characterOf = decoderFor(board);
    const isLegible = board.reader('legible')() === 1;

    const cellAt = (column: number, row: number) => {
      const code = isLegible ? record.codeAt(column, row) : Number.NaN;
      if (!Number.isNaN(code)) return code === undefined ? ' ' : characterOf(code);
      const isLit = (dots: string) => dots.slice(column * cellWidth, (column + 1) * cellWidth).includes('#');
      return pixels.slice(row * cellHeight, (row + 1) * cellHeight).some(isLit) ? UNIDENTIFIED : ' ';
    };
    const text = Array.from({ length: rows }, (_, row) => {
      let line = '';
      for (let column = 0; column < columns; column++) line += cellAt(column, row);
      return line;
    });
    return { pixels, text, frameHz, brightness: exposure.brightness / 256 };
  }
}
