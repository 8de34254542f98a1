// What the OLED-0010 and RS0012 sheets have in common: their instruction table, counters and RAM.
import type { RamContents } from '../board/ram-contents.ts';
import { ReferenceChip, SPACE } from './chip.ts';
import { WS0010_FONT } from './fonts.ts';
import type { Instruction, Registers } from './instruction.ts';
import type { Ws0010Module } from './modules.ts';
import { modulo } from './scan.ts';

/** The registers at power-on. CG is 1 while AC points into CGRAM; `shift` counts cells moved to the left. */
// biome-ignore format: a line for each group of commands
export const WS0010_RESET = {
  AC: 0, CG: 0, page: 0, ID: 0, S: 0, RL: 0, shift: 0,
  D: 0, C: 0, B: 0, GC: 0,
  DL: 1, N: 0, F: 0, FT: 0,
};
export type Ws0010Register = keyof typeof WS0010_RESET;

export const WS0010_INSTRUCTIONS: readonly Instruction<Ws0010Register>[] = [
  { name: 'No Operation', code: '00000000' },
  { name: 'Clear Display', code: '00000001' },
  { name: 'Return Home', code: '00000010', sets: { AC: 0, CG: 0, page: 0, shift: 0 } },
  { name: 'Entry Mode Set', code: '000001 ID S' },
  { name: 'Display Control', code: '00001 D C B' },
  { name: 'Cursor Shift', code: '00010 RL 00' },
  { name: 'Display Shift', code: '00011 RL 00' },
  { name: 'Function Set', code: '001 DL N F FT:2' },
  { name: 'Set CGRAM Address', code: '01 AC:6', when: { GC: 0 }, sets: { CG: 1 } },
  { name: 'Set Page', code: '01xxxxx page', when: { GC: 1 } },
  { name: 'Set DDRAM Address', code: '1 AC:7', sets: { CG: 0 } },
];

const GRAPHIC_COLUMNS = 100;

export abstract class Ws0010<Name extends string = never> extends ReferenceChip<Name | Ws0010Register> {
  rom = WS0010_FONT.row;
  readonly ddram = new Uint8Array(128).fill(SPACE);
  readonly pages = [new Uint8Array(GRAPHIC_COLUMNS), new Uint8Array(GRAPHIC_COLUMNS)] as const;
  /** The corner `rows-swap` has struck, and the display has been on ever since. */
  linesSwapped = false;

  constructor(readonly module: Ws0010Module) {
    super();
  }

  private get core(): Registers<Ws0010Register> {
    return this.registers;
  }

  private get ram(): { name: string; bytes: Uint8Array } {
    const { GC, CG, page } = this.core;
    if (GC) return { name: 'graphic RAM', bytes: this.pages[page ? 1 : 0] };
    return CG ? { name: 'CGRAM', bytes: this.cgram } : { name: 'DDRAM', bytes: this.ddram };
  }

  override command(byte: number): string | undefined {
    const { D, N } = this.core;
    const name = super.command(byte);
    if (D && N !== this.core.N && this.corners.includes('rows-swap')) {
      this.reached.add('lines swapped');
      this.linesSwapped = true;
    } else if (!D && this.linesSwapped) {
      this.reached.add('lines put back');
      this.linesSwapped = false;
    }
    return name;
  }

  override startWithNoise(rams: RamContents): void {
    super.startWithNoise(rams);
    this.holdPicture(rams);
  }

  override holdOtherText(rams: RamContents): void {
    super.holdOtherText(rams);
    this.holdPicture(rams);
  }

  readStatus(): number {
    this.reached.add('address read');
    return this.core.AC;
  }

  protected execute(name: string): void {
    const { GC, CG, RL } = this.core;
    // Graphic mode may have left AC beyond the end of CGRAM.
    if (CG && !GC) this.core.AC %= 64;
    if (name === 'Clear Display' && GC) for (const page of this.pages) page.fill(0);
    if (name === 'Clear Display' && !GC) this.ddram.fill(SPACE);
    if (name === 'Cursor Shift') this.step(RL);
    if (name === 'Display Shift') this.shift(!RL);
  }

  protected writeRam(byte: number): void {
    const { name, bytes } = this.ram;
    const { S, CG, ID } = this.core;
    const inRange = this.core.AC < bytes.length;
    this.reached.add(inRange ? `${name} write` : 'write lost');
    if (inRange) bytes[this.core.AC] = byte;
    if (S && !CG) this.shift(ID === 1);
    this.step(ID);
  }

  /** Loads the output latch from the address in AC. */
  protected fetch(): void {
    this.latch = this.ram.bytes[this.core.AC] ?? 0;
  }

  protected stepAfterRead(): void {
    this.reached.add(`${this.ram.name} read`);
    this.step(this.core.ID);
  }

  private holdPicture({ graphic }: RamContents): void {
    for (const [at, page] of this.pages.entries()) page.set(graphic.slice(at * page.length, (at + 1) * page.length));
  }

  private step(up: number): void {
    const r = this.core;
    if (r.GC && r.AC === (up ? GRAPHIC_COLUMNS - 1 : 0)) {
      this.reached.add(up ? 'wrap forwards' : 'wrap backwards');
      r.AC = GRAPHIC_COLUMNS - 1 - r.AC;
      r.page ^= 1;
    } else r.AC = modulo(r.AC + (up ? 1 : -1), r.CG && !r.GC ? 64 : 128);
  }

  private shift(left: boolean): void {
    const r = this.core;
    if (!r.GC) r.shift = modulo(r.shift + (left ? 1 : -1), 128);
  }
}
