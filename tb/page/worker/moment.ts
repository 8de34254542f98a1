import type { Board } from '../../board/board.ts';
import { holdersOf } from '../../board/chips/holders.ts';
import { decoderFor } from '../../board/glass/characters.ts';
import { ramContents } from '../../board/ram-contents.ts';
import type { Memory, Moment } from '../protocol.ts';
import type { Scene } from './scene.ts';
import { readNow, textOf } from './tracks.ts';

const CUSTOM_CHARACTERS = 8;

export function momentOf({ board, glass, tracks }: Scene): Moment {
  return {
    timeNs: board.timeNs,
    frame: glass.frame,
    scannedRows: glass.scannedRows,
    oscillatorHz: board.oscillatorHz,
    registers: registersOf(board),
    memory: memoryOf(board),
    readings: new Map(tracks.map((track) => [track.key, readNow(board, track)])),
  };
}

function registersOf(board: Board): Moment['registers'] {
  const { chip, simulator } = board;
  const settings = holdersOf(board).settings.map((signal): [string, string] => {
    return [signal.name, textOf(simulator.getBig(signal), signal.width, undefined, signal.states)];
  });
  const { ram, address } = chip.pointer();
  return [
    ['AC', `${ram} ${textOf(BigInt(address), 8)}`],
    ['busy', `${board.reader('busy')()}`],
    ...(chip.otherCommandSet
      ? [['set', chip.otherCommandSet()?.match(/\w+=1/)?.[0] ?? 'basic'] as [string, string]]
      : []),
    ...settings,
  ];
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
