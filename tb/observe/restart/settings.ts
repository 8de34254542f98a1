/** The registers that commands set, and the bytes that set them. */
import { memoized } from '../../../sim/memoized.ts';
import type { Board } from '../../board/board.ts';
import { AS_DATA, type Settings } from '../../board/chips/setting-commands.ts';
import { stateGroupsOf } from '../../board/chips/state-groups.ts';
import { hex } from '../monitors/wording.ts';

const readersOf = memoized((board: Board) =>
  stateGroupsOf(board).settings.map((setting) => [setting.name, board.simulator.reader(setting)] as const),
);

export const settingsOf = (board: Board): Settings =>
  Object.fromEntries(readersOf(board).map(([name, read]) => [name, read()]));

export const differing = (one: Settings, other: Settings) =>
  Object.keys(one).filter((name) => one[name] !== other[name]);

/** The bytes that give these settings the values that they have on this board. */
export function bytesThatSet(board: Board, names: string[]): number[] {
  const commands = Object.entries(board.profile.commandsFor(settingsOf(board), board.chip));
  return commands.flatMap(([set, bytes]) => (set.split(' ').some((name) => names.includes(name)) ? bytes : []));
}

export const spelt = (bytes: number[]) =>
  bytes.map((byte) => (byte < AS_DATA ? hex(byte) : `${hex(byte - AS_DATA)} (as data)`)).join(' ');
