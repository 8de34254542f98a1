/** The traces that no net carries. Each kind listens to the board only if one of its traces is recorded. */
import { type Annotation, annotation } from '../../../sim/waves/probes.ts';
import type { Board } from '../../board/board.ts';
import { type RamPlace, ramReader } from '../../board/chips/rams.ts';
import { Glass } from '../../board/glass/glass.ts';
import { PIN } from '../../board/pins.ts';
import { hexByte } from '../../input/hex.ts';
import { DIAGNOSTIC_CODES, type DiagnosticCode, type Diagnostics } from '../diagnostics.ts';

export interface Annotator {
  annotations: Annotation[];
  /** From now on keeps their values current, and passes each that has changed to `record`. */
  follow(record: (changed: Annotation) => void): void;
}

const PULSE_NS = 1;

export const cellPath = (ram: string, cell: number) => `ram.${ram}_${hexByte(cell)}`;
export const textPath = (row: number) => `panel.text${row + 1}`;
export const diagnosticPath = (code: DiagnosticCode) => `diagnostics.${code.replaceAll('-', '_')}`;
export const raisedPath = (code: DiagnosticCode) => diagnosticPath(code).replace('.', '.raised.');

/** Is told the text of each whole frame, while a row of the text is followed. */
type OnText = (text: string[]) => void;

export function annotatorsOf(board: Board, diagnostics: Diagnostics, onText?: OnText): Annotator[] {
  const rams = Object.entries(board.profile.rams).map(([name, place]) => ramCells(board, name, place));
  const findings = [diagnosticPulses(board, diagnostics), raisedLevels(board, diagnostics)];
  return [textRows(board, onText), ...rams, ...findings, ...hostRestart(board)];
}

/** In a corner that resets the host, it rises as the second run begins. */
function hostRestart(board: Board): Annotator[] {
  const wire = annotation('bench.host_restarted', 1);
  const follow: Annotator['follow'] = (record) => {
    wire.words[0] = Number(board.isWarm);
    board.onHostReset(() => {
      wire.words[0] = 1;
      record(wire);
    });
  };
  return board.options.resetAfter ? [{ annotations: [wire], follow }] : [];
}

/** A RAM changes only with a byte, a reset, its supply or a corner's restart, so the scan pays nothing for it. */
function ramCells(board: Board, name: string, place: RamPlace): Annotator {
  const annotations = Array.from({ length: place.cells }, (_, cell) => annotation(cellPath(name, cell), 8));
  return {
    annotations,
    follow(record) {
      const read = ramReader(board.simulator, board.module.chip, place);
      const recorded = new Int32Array(place.cells);
      const look = () => {
        const bytes = read();
        for (let cell = 0; cell < recorded.length; cell++) {
          if (recorded[cell] === bytes[cell]) continue;
          annotations[cell].words[0] = recorded[cell] = bytes[cell];
          record(annotations[cell]);
        }
      };
      look();
      board.onTransfer(look);
      board.onSupply(look);
      board.onHostReset(look);
      board.onPins((before, after) => (before ^ after) & PIN.res && look());
    },
  };
}

function textRows(board: Board, onText?: OnText): Annotator {
  const { rows, columns } = board.module.glass;
  const annotations = Array.from({ length: rows }, (_, row) => annotation(textPath(row), 8 * columns));
  return {
    annotations,
    follow(record) {
      const shown: string[] = [];
      const show = (text: string, row: number) => {
        const ascii = text.replace(/[^ -~]/gu, '?');
        if (ascii === shown[row]) return;
        shown[row] = ascii;
        // The leftmost character is the top byte.
        const { words } = annotations[row];
        words.fill(0);
        for (let at = 0; at < columns; at++) words[at >> 2] |= ascii.charCodeAt(columns - 1 - at) << (8 * (at & 3));
        record(annotations[row]);
      };
      // If it begins late, the last frame is gone, and the coming one stands in for it.
      const first = board.timeNs > 0 ? new Glass(board.copy()).nextFrame() : new Glass(board).darkFrame();
      first.text.forEach(show);
      new Glass(board).watch(({ text }) => {
        text.forEach(show);
        onText?.([...shown]);
      });
    },
  };
}

/** The file's header is written before anything is known, so every code has a wire. */
function diagnosticPulses(board: Board, diagnostics: Diagnostics): Annotator {
  const annotations = DIAGNOSTIC_CODES.map((code) => annotation(diagnosticPath(code), 1));
  return {
    annotations,
    follow(record) {
      const set = (wire: Annotation, level: number) => {
        if (wire.words[0] === level) return;
        wire.words[0] = level;
        record(wire);
      };
      diagnostics.onRaise(({ code }) => {
        const wire = annotations[DIAGNOSTIC_CODES.indexOf(code)];
        set(wire, 0);
        set(wire, 1);
        board.at(board.timeNs + PULSE_NS, () => set(wire, 0));
      });
    },
  };
}

/** A pulse is lost in a wide window, so each code also has a wire that rises with its first, and stays high. */
function raisedLevels(board: Board, diagnostics: Diagnostics): Annotator {
  const annotations = DIAGNOSTIC_CODES.map((code) => annotation(raisedPath(code), 1));
  return {
    annotations,
    follow(record) {
      const raise = (code: DiagnosticCode) => {
        const wire = annotations[DIAGNOSTIC_CODES.indexOf(code)];
        if (wire.words[0]) return;
        wire.words[0] = 1;
        record(wire);
      };
      for (const [code, timeNs] of diagnostics.firstRaisedNs) if (timeNs <= board.timeNs) raise(code);
      diagnostics.onRaise(({ code }) => raise(code));
    },
  };
}
