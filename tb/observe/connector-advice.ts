/** What to tell a host that calls the module at the wrong address, or through a backpack that is not there. */
import { Backpack } from '../board/backpack.ts';
import type { Board } from '../board/board.ts';
import { hexByte } from '../input/hex.ts';
import { hex } from './monitors/wording.ts';

/** Where backpacks answer as they are sold. */
export const USUAL_BACKPACK_ADDRESSES = [0x27, 0x3f];

const hasBackpack = ({ connector }: Board) => connector instanceof Backpack;

const fitBackpack = (address: number) =>
  `${hex(address)} is where an I²C backpack answers, so if the module has one, give --backpack ${hexByte(address)}`;

/** The flag that moves the module to another address; with `orFit`, also the one that gives it a backpack. */
export const addressFlagOf = (board: Board, orFit = false) =>
  hasBackpack(board) ? '--backpack' : `--address${orFit ? ', or --backpack if it has one' : ''}`;

export function answersAt(board: Board): string {
  const address = hex(board.connector.address);
  if (hasBackpack(board)) return `its backpack answers at ${address}; use that address, or change --backpack`;
  return `it answers at ${address}${board.profile.strappedAddresses ? '' : ' (assumed: no datasheet gives the address)'}`;
}

/** For a call to another address than the module's. Undefined for one that no display has. */
export function cureForCall(board: Board, address: number): string | undefined {
  const own = board.connector.address;
  const answers = answersAt(board);
  if (address >> 1 === own) return `${answers}, and ${hex(own << 1)} is that address with R/W already added`;
  if (USUAL_BACKPACK_ADDRESSES.includes(address))
    return hasBackpack(board) ? answers : `${answers}; ${fitBackpack(address)}`;
  if (address !== (own ^ 1)) return undefined;
  const hasSa0 = !hasBackpack(board) && board.profile.strappedAddresses;
  return hasSa0 ? `${answers}, because SA0 is ${own & 1}; use that address or change SA0` : answers;
}

/** For a program that called these addresses, though the module is not on I²C. */
export function cureForI2c(called: ReadonlySet<number>): string {
  const usual = USUAL_BACKPACK_ADDRESSES.find((address) => called.has(address));
  return usual ? `It called an address on I²C: ${fitBackpack(usual)}` : 'It used I²C; try --bus i2c, or --backpack';
}

/** For lines that carry I²C to the right address, and yet no byte. Undefined if nothing stands before the chip. */
export const stoppedShort = ({ connector }: Board) =>
  connector instanceof Backpack
    ? 'They reach the backpack, but give no whole byte on the pins that --backpack names'
    : undefined;
