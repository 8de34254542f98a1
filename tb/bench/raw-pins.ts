import type { Board } from '../board/board.ts';
import { DATA, DATA_RELEASED, PIN, type PinName } from '../board/pins.ts';
import { choose } from '../input/choose.ts';
import { checkNumber } from './requirements.ts';

/** Levels by the pins' names. `d` is D7..D0, or `'z'` to release them. */
export type NamedLevels = Partial<Record<PinName, number> & { d: number | 'z' }>;

export function driveNamed(board: Board, levels: NamedLevels): void {
  let word = board.hostPins;
  for (const [name, level] of Object.entries(levels)) {
    if (name === 'd') {
      word = (word & ~(DATA | DATA_RELEASED)) | (level === 'z' ? DATA_RELEASED : checkNumber(level, DATA, 'a byte'));
    } else {
      const mask = PIN[choose('pin', name, board.connector.pins)];
      word = (level ? word | mask : word & ~mask) & ~(mask & DATA ? DATA_RELEASED : 0);
    }
  }
  board.drive(word);
}

export function levelNamed(board: Board, name: PinName | 'd'): number {
  return name === 'd' ? board.levels & DATA : Number((board.levels & PIN[choose('pin', name, board.pinNames)]) !== 0);
}
