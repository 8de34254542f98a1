/** A reset of the host alone: the places where it may come, and what it does to a module that keeps its power. */
import { noise } from '../../rtl/memory/noise.ts';
import type { Board } from './board.ts';
import { withRam } from './chips/rams.ts';
import { isStrobing } from './parallel-cycle.ts';
import { type BusName, DATA_RELEASED, idleLevels, PIN } from './pins.ts';

/** The host is away for at least this long, which outlasts any busy time, and comes back at a multiple of it. */
const AWAY_NS = 20e6;
/** Slow enough for every bus. */
const STEP_NS = 5000;
const OTHER_TEXT = Array.from('old text ', (letter) => letter.charCodeAt(0));
const OTHER_PICTURE = noise('old picture', 200);

const isSerial = (bus: BusName) => bus === 'i2c' || bus === 'spi';

/** What `interrupted:N` counts. */
export const cutUnitOf = (bus: BusName) => (isSerial(bus) ? 'byte' : 'strobe');

/** Calls `listener` with the count so far, at the end of each strobe of a parallel bus or each byte of another. */
export function onCut(board: Board, listener: (count: number, isRead: boolean) => void): void {
  let count = 0;
  if (isSerial(board.bus)) {
    board.onTransfer(({ isRead }) => listener(++count, isRead));
    return;
  }
  let hasBegun = !board.connector.raisesStrobe;
  board.onPins((before, after) => {
    if (!isStrobing(board.bus, before)) hasBegun = true;
    else if (hasBegun && !isStrobing(board.bus, after)) listener(++count, (before & DATA_RELEASED) !== 0);
  });
}

/** The host lets go of the bus, and stays away for a while. When it is back, the display RAM holds other text. */
export function resetHost(board: Board): void {
  const step = (pins: number) => {
    board.advanceTo(board.timeNs + STEP_NS);
    board.drive(pins);
  };
  if (board.connector.bus === 'i2c') endI2cFrame(board, step);
  else step(board.hostPins | PIN.cs);
  step(idleLevels(board.connector.bus));
  board.advanceTo((Math.ceil(board.timeNs / AWAY_NS) + 1) * AWAY_NS);
  board.drive(board.firstLevels);
  restartHost(board);
}

/** The moment at which the host is back. */
export function restartHost(board: Board): void {
  board.isWarm = true;
  if (board.supplies.vdd) fillDisplayRam(board);
  board.onHostReset.tell();
}

/** The cut falls between bytes, so a target that holds SDA is clocked until it lets go, and then gets its STOP. */
function endI2cFrame(board: Board, step: (pins: number) => void): void {
  if (board.i2cState === 0 && board.levels & PIN.sda) return;
  step(board.hostPins & ~PIN.scl);
  step(board.hostPins | PIN.sda);
  while (board.chipDrives & PIN.sda) {
    step(board.hostPins | PIN.scl);
    step(board.hostPins & ~PIN.scl);
  }
  step(board.hostPins & ~PIN.sda);
  step(board.hostPins | PIN.scl);
}

function fillDisplayRam(board: Board): void {
  const { ddram, graphic } = board.profile.rams;
  let snapshot = board.save();
  if (ddram) snapshot = withRam(snapshot, board.module.chip, ddram, OTHER_TEXT);
  if (graphic) snapshot = withRam(snapshot, board.module.chip, graphic, OTHER_PICTURE);
  board.restore(snapshot);
}
