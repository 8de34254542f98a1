import type { Board } from '../../board/board.ts';
import { stateGroupsOf } from '../../board/chips/state-groups.ts';
import { decoderFor } from '../../board/glass/characters.ts';
import { ramContents } from '../../board/ram-contents.ts';
import { hexByte } from '../../input/hex.ts';
import type { Memory, Moment } from '../protocol.ts';
import type { Scene } from './scene.ts';
import { readNow, textOf } from './tracks.ts';

const CUSTOM_CHARACTERS = 8;

export function momentOf({ board, glass, tracks }: Scene): Moment {
  return {
    timeNs: board.timeNs,
    frame: glass.frame,
    scannedRows: glass.scannedRows,
    registers: registersOf(board),
    memory: memoryOf(board),
    readings: new Map(tracks.map((track) => [track.key, readNow(board, track)])),
  };
}

/** First the bits that the chip's state offers under the datasheet's names, then all else that commands set. */
function registersOf(board: Board): Moment['registers'] {
  const { chip, simulator } = board;
  const { ram, address } = chip.pointer();
  const registers = new Map([
    ['AC', `${ram} ${hexByte(address)}`],
    ['busy', `${board.reader('busy')()}`],
  ]);
  for (const [name, read] of Object.entries(chip)) {
    if (/^[A-Z]+$/.test(name)) registers.set(name, textOf(BigInt(read()), 1));
  }
  for (const signal of stateGroupsOf(board).settings) {
    registers.set(signal.name, textOf(simulator.getBig(signal), signal.width, undefined, signal.states));
  }
  return [...registers];
}

function memoryOf(board: Board): Memory {
  const { chip } = board;
  const characterOf = decoderFor(board);
  const patterns = Array.from({ length: CUSTOM_CHARACTERS }, (_, code) => chip.patternOf(code));
  return {
    ...ramContents(board),
    characters: Array.from({ length: 256 }, (_, code) => characterOf(code)),
    lines: chip.lines(),
    patterns,
    pointer: chip.pointer(),
  };
}
