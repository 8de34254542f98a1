import { COLUMNS } from '../../../rtl/winstar/address-counter.ts';
import type { Pointer } from '../../board/chips/state.ts';
import { decoderFor } from '../../board/glass/characters.ts';
import type { MonitorContext, OpName, Sent } from '../monitors/context.ts';
import { binary, hex, type Moment } from '../monitors/wording.ts';
import { describeCommand } from './meanings.ts';
import { meaningUnderState } from './stateful-meanings.ts';

export interface LogEntry extends Moment {
  /** For a transfer: its kind, its byte and its meaning. */
  text: string;
}

export const lineOf = (entry: LogEntry) => `${stampOf(entry)}  ${entry.text}`;

/** Makes an entry for every transfer, reset and switch of a supply. */
export function logTo(write: (entry: LogEntry) => void, context: MonitorContext): void {
  const { board } = context;
  const note = (text: string) => write({ ...context.now, text });

  context.onTransfer((sent) => {
    const kind = sent.isRead ? (sent.isData ? 'read' : 'status') : sent.isData ? 'data' : 'cmd';
    const busy = sent.wasBusy && sent.op !== 'READ_STATUS' ? '  (while busy)' : '';
    note(`${kind.padEnd(6)} ${hex(sent.byte)}  ${meaningOf(sent, context)}${busy}`);
  });
  board.onHostReset(() => note('the host starts again after its reset'));
  board.onSupply((supply, on) => note(`${supply.toUpperCase()} ${on ? 'on' : 'off'}`));
  if (board.module.connector.res) board.onReset((isHigh) => note(isHigh ? 'reset ends' : 'reset begins'));
}

function stampOf({ timeNs, line }: Moment): string {
  const time = `${(timeNs / 1e6).toFixed(6)} ms`.padStart(16);
  return line === undefined ? time : `${time}  ${`line ${line}`.padEnd(9)}`;
}

function meaningOf(sent: Sent, context: MonitorContext): string {
  const { board, pointer } = context;
  const { chip } = board.module;
  const { op, byte, found } = sent;
  const stateful = meaningUnderState(sent, context);
  if (stateful) return stateful;
  if (op === 'WRITE_RAM') return `${placeIn(found)} ← ${contentOf(sent, context)}`;
  if (op === 'READ_RAM') return isDummy(context) ? 'dummy read' : contentOf(sent, context);
  if (op === 'READ_STATUS') return `${board.profile.hasBusyFlag ? `BF=${byte >> 7} ` : ''}AC=${hex(byte & 0x7f)}`;
  if (pointer.ram === 'graphic RAM' && op === 'DDRAM_ADDRESS') return `Set Graphic X Address: column ${byte & 0x7f}`;
  if (pointer.ram === 'graphic RAM' && op === 'CGRAM_ADDRESS') return `Set Graphic Y Address: page ${byte & 1}`;
  return describeCommand(chip, op, byte);
}

function placeIn({ ram, address, cell }: Pointer): string {
  if (cell === undefined) return `no ${ram} at ${hex(address)}`;
  return ram === 'graphic RAM' ? `page ${Math.floor(cell / COLUMNS)}, column ${address}` : `${ram} ${hex(address)}`;
}

/** A character, a row of a custom one, or a column of graphic dots from the top down. */
function contentOf({ byte, found: { ram } }: Sent, { board }: MonitorContext): string {
  if (ram === 'DDRAM') return `"${decoderFor(board)(byte)}"`;
  const bits = [...binary(byte, 8)];
  const dots = ram === 'CGRAM' ? bits.slice(-board.module.glass.cellWidth) : bits.reverse();
  return dots.map((bit) => (bit === '1' ? '#' : '.')).join('');
}

/** A read returns the output latch, which only a read loads, or on the OLED-0010 a move of the address too. */
function isDummy(context: MonitorContext): boolean {
  const lastOf = (...ops: OpName[]) => Math.max(...ops.map((op) => context.last(op)?.timeNs ?? -1));
  const moved = lastOf('DDRAM_ADDRESS', 'CGRAM_ADDRESS', 'RETURN_HOME', 'CURSOR_SHIFT');
  const [loaded, spoiled] = [lastOf('READ_RAM'), lastOf('WRITE_RAM', 'CLEAR_DISPLAY')];
  return context.board.profile.prefetches ? Math.max(loaded, moved) <= spoiled : loaded <= Math.max(moved, spoiled);
}
