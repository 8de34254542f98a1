import { UNIDENTIFIED } from '../../rtl/fonts/charmaps.ts';
import type { Board } from '../bench/board.ts';
import { decoderFor } from './characters.ts';
import { Exposure } from './exposure.ts';
import { FetchRecord } from './fetch-record.ts';
import type { Frame } from './frame.ts';

/** More than two frames of any chip at its slowest. */
const PATIENCE_CLOCKS = 200_000;

/** The panel. Its dots come from the SEG and COM pins alone, and it looks only while someone wants a frame. */
export class Glass {
  private readonly segWords: number;

  constructor(private readonly board: Board) {
    this.segWords = Math.ceil(board.simulator.signal('seg').width / 32);
  }

  /** Lets two rows pass, which empties the fetch pipeline, and returns the next whole frame. */
  nextFrame(): Frame {
    const { board } = this;
    const { simulator } = board;
    board.checkTime(board.timeNs);
    if (!this.isScanning) return this.darkFrame();
    const deadlineNs = board.timeNs + Math.ceil((PATIENCE_CLOCKS * 1e9) / simulator.clockHz);

    // The fetch runs a row ahead, so that frame's fetch starts at the second boundary or later.
    let [boundaries, wasRowEnd, wasRestart] = [0, board.reader('row_end')(), board.reader('fetch_restart')()];
    let isFetching = false;
    const stopCounting = simulator.watch(['row_end', 'fetch_restart'], ([rowEnd, restart]) => {
      if (wasRowEnd && !rowEnd) isFetching = ++boundaries >= 2 && wasRestart === 1;
      [wasRowEnd, wasRestart] = [rowEnd, restart];
    });
    board.advanceTo(deadlineNs, () => isFetching);
    stopCounting();

    let result: Frame | undefined;
    const stopLooking = this.watch((frame) => {
      result ??= frame;
    });
    board.advanceTo(deadlineNs, () => result !== undefined);
    stopLooking();
    return result ?? this.darkFrame();
  }

  /** Calls `listener` at the end of every frame, and with a dark one when the scan stops. */
  watch(listener: (frame: Frame, timeNs: number) => void): () => void {
    const { board, segWords } = this;
    const [COM, BRIGHTNESS, FR, RESTART, FETCHED, SCANNING] = [0, 1, 2, 3, 4, 5].map((at) => segWords + at);
    let [fetching, showing] = [new FetchRecord(), new FetchRecord()];
    let exposure: Exposure | undefined;
    let startNs = 0;
    let wasFr = board.reader('fr')();

    const signals = ['seg', 'com', 'brightness', 'fr', 'fetch_restart', 'fetched', 'scanning', 'oscillator'];
    return board.simulator.watch(signals, (words, changed, count) => {
      if (count === 1 && changed[0] === FETCHED) {
        if (words[FETCHED]) fetching.add(words[FETCHED]);
        return;
      }
      if (words[RESTART] && changed.subarray(0, count).includes(RESTART))
        [fetching, showing] = [showing.clear(), fetching];
      if (words[FETCHED] && changed.subarray(0, count).includes(FETCHED)) fetching.add(words[FETCHED]);
      if (!words[SCANNING] || board.oscillatorHz === 0) {
        if (exposure) listener(this.darkFrame(), board.timeNs);
        exposure = undefined;
      } else if (wasFr && !words[FR]) {
        if (exposure) listener(this.develop(exposure, showing, 1e9 / (board.timeNs - startNs)), board.timeNs);
        exposure = new Exposure(board.module, segWords);
        startNs = board.timeNs;
      }
      wasFr = words[FR];
      exposure?.add(words, words[COM], words[BRIGHTNESS]);
    });
  }

  private get isScanning(): boolean {
    return this.board.reader('scanning')() === 1 && this.board.oscillatorHz > 0;
  }

  private darkFrame(): Frame {
    return this.develop(new Exposure(this.board.module, this.segWords), new FetchRecord(), 0);
  }

  private develop(exposure: Exposure, record: FetchRecord, frameHz: number): Frame {
    const { module } = this.board;
    const { columns, rows, cellWidth, cellHeight } = module.geometry;
    const pixels = exposure.pixels();
    const characterOf = decoderFor(this.board);
    const isLegible = this.board.reader('legible')() === 1;

    const cellAt = (column: number, row: number) => {
      const top = row * cellHeight;
      if (isLegible) {
        const isDriven = exposure.brightness > 0 && (exposure.selected >> module.comAt(top)) & 1;
        const code = isDriven ? record.codeAt(module, pixels, column, row) : undefined;
        if (!Number.isNaN(code)) return code === undefined ? ' ' : characterOf(code);
      }
      const cell = pixels
        .slice(top, top + cellHeight)
        .map((dots) => dots.slice(column * cellWidth, (column + 1) * cellWidth));
      return cell.some((dots) => dots.includes('#')) ? UNIDENTIFIED : ' ';
    };
    const text = Array.from({ length: rows }, (_, row) => {
      let line = '';
      for (let column = 0; column < columns; column++) line += cellAt(column, row);
      return line;
    });
    return { pixels, text, frameHz, brightness: exposure.brightness / 256 };
  }
}
