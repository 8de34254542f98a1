/** Writes the traffic on a board as a `.oled` script that gives the same picture. */

import type { Board } from '../../board/board.ts';
import { spelled } from '../../board/chips/modules.ts';
import { isReading, isStrobing } from '../../board/parallel-cycle.ts';
import { DATA, isFourBit, PIN } from '../../board/pins.ts';
import type { Transfer } from '../../board/transfer.ts';
import { hexByte, hexBytes } from '../../input/hex.ts';

type Access = Pick<Transfer, 'byte' | 'isData' | 'isRead'>;

/** Shorter pauses are left to the script's own pacing. */
const SHORTEST_WAIT_NS = 1e6;
const BYTES_PER_LINE = 20;

export class ScriptWriter {
  /** Accesses of one kind, which will share a line. */
  private run: Access[] = [];
  /** On a 4-bit bus, a strobe that waits for its other half. */
  private highNibble?: Access;
  private writtenToNs = 0;

  constructor(
    private readonly board: Board,
    private readonly write: (text: string) => void,
  ) {
    write(`module ${spelled(board.module.choice)}\nbus ${board.bus}\n`);
    for (const setting of board.connector.settings) write(`${setting.join(' ')}\n`);
    if (board.bus === 'i2c') write(`address ${hexByte(board.address)}\n`);
    if (board.io === '5V') write('io 5V\n');
    board.onSupply((supply, on) => this.statement(`power ${supply} ${on ? 'on' : 'off'}`));
    board.onPins((before, after) => {
      if (after & ~before & PIN.res && board.module.connector.res) this.statement('reset');
      if (isFourBit(board.bus) && isStrobing(board.bus, before) && !isStrobing(board.bus, after)) this.strobe(before);
    });
    board.onTransfer((transfer) => {
      if (isFourBit(board.bus)) this.writeLoneNibble();
      else this.add(transfer);
    });
  }

  /** Call when the input has ended. */
  close(): void {
    this.writeLoneNibble();
    this.writeWait();
    this.writeRun();
  }

  /** Strobes are followed, not bytes, because a chip still in 8-bit mode takes each as a byte. */
  private strobe(levels: number): void {
    const isRead = isReading(this.board.bus, levels);
    const access = { byte: levels & DATA, isData: Boolean(levels & PIN.rs), isRead };
    if (this.highNibble && isSameKind(this.highNibble, access)) {
      const byte = this.highNibble.byte | (access.byte >> 4);
      this.highNibble = undefined;
      this.add({ ...access, byte });
    } else {
      this.writeLoneNibble();
      this.highNibble = access;
    }
  }

  private writeLoneNibble(): void {
    if (!this.highNibble) return;
    const { byte, isData, isRead } = this.highNibble;
    this.highNibble = undefined;
    this.statement(
      isRead
        ? '# a lone read strobe, which a script cannot make'
        : `nibble ${isData ? 'data ' : ''}${hexByte(byte)[0]}`,
    );
  }

  private add(access: Access): void {
    this.writeWait();
    const [first] = this.run;
    if (first && (!isSameKind(first, access) || this.run.length === BYTES_PER_LINE)) this.writeRun();
    this.run.push(access);
  }

  private statement(text: string): void {
    this.writeLoneNibble();
    this.writeWait();
    this.writeRun();
    this.write(`${text}\n`);
  }

  private writeWait(): void {
    const pauseNs = this.board.timeNs - this.writtenToNs;
    this.writtenToNs = this.board.timeNs;
    if (pauseNs < SHORTEST_WAIT_NS) return;
    this.writeRun();
    this.write(`wait ${Math.round(pauseNs / 1e3) / 1e3}ms\n`);
  }

  private writeRun(): void {
    const run = this.run.splice(0);
    if (run.length === 0) return;
    const [{ isData, isRead }] = run;
    const bytes = run.map(({ byte }) => byte);
    const ascii = String.fromCharCode(...bytes).replace(/[^ -~]/g, '.');
    if (isRead) this.write(`read ${isData ? 'data' : 'status'} ${run.length}\n`);
    else this.write(isData ? `data ${hexBytes(bytes)}  # |${ascii}|\n` : `cmd ${hexBytes(bytes)}\n`);
  }
}

function isSameKind(one: Access, other: Access): boolean {
  return one.isData === other.isData && one.isRead === other.isRead;
}
