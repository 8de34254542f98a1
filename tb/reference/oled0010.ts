// The OLED-0010 sheet, where it differs from the RS0012's: PWR, and a read latch that is filled ahead of the read.

import type { Instruction, Registers } from './instruction.ts';
import { isUpright } from './modules.ts';
import { DARK, type Moment, range, type Scan, type Timing } from './scan.ts';
import { WS0010_INSTRUCTIONS, WS0010_RESET, Ws0010, type Ws0010Register } from './ws0010.ts';
import { dutyOf, mirrored, pictureRow, pictureText } from './ws0010-picture.ts';

const INSTRUCTIONS: readonly Instruction<Ws0010Register | 'PWR'>[] = [
  ...WS0010_INSTRUCTIONS.map((row) => (row.name === 'Return Home' ? { ...row, code: '0000001x' } : row)),
  { name: 'Mode and Power', code: '0001 GC PWR 11' },
];

const PREFETCHING = ['Return Home', 'Cursor Shift', 'Set CGRAM Address', 'Set Page', 'Set DDRAM Address'];

export class Oled0010 extends Ws0010<'PWR'> {
  readonly instructions = INSTRUCTIONS;
  readonly blinkClocks = 102_400;
  registers = { ...WS0010_RESET, PWR: 1 };

  reset(): void {
    throw new Error('The OLED-0010 has no reset pin');
  }

  readData(): number {
    const byte = this.latch;
    this.stepAfterRead();
    this.fetch();
    return byte;
  }

  get driven(): boolean {
    return this.registers.D === 1 && this.registers.PWR === 1;
  }

  scan({ blink }: Moment): Scan {
    if (!this.driven) return DARK;
    const rows = range(dutyOf(this.registers)).map((row) => pictureRow(this, row, blink));
    const SHL = this.module.straps.shl;
    const text = isUpright(this.module, { SHL }) ? pictureText(this) : undefined;
    return { rows: SHL ? rows : rows.map(mirrored), text, brightness: 1 };
  }

  timing(): Timing {
    const commons = range(dutyOf(this.registers)).map((row) => 1 << row);
    return { oscillatorHz: 250_000, phaseClocks: [0, 0, 128], commons };
  }

  controls(): Registers {
    return { contrast: 255 };
  }

  /** 10 ms and 6.2 ms. */
  busyClocks(cause?: string): number {
    return cause === 'power-on' ? 2500 : cause === 'Clear Display' ? 1550 : 0;
  }

  /** 10 ms and 1 ms. */
  override deafClocks(cause?: string): number {
    return cause === 'power-on' ? 2500 : cause === 'Clear Display' ? 250 : 0;
  }

  protected override execute(name: string): void {
    super.execute(name);
    if (PREFETCHING.includes(name)) this.fetch();
  }
}
