// US2066 §5.9, §5.11 and §7: what each instruction does to the counters and the RAM.
import type { RamContents } from '../board/ram-contents.ts';
import { ReferenceChip, SPACE } from './chip.ts';
import { fadedContrast } from './fade.ts';
import { US2066_FONT } from './fonts.ts';
import type { Registers } from './instruction.ts';
import type { Us2066Module } from './modules.ts';
import { type Moment, modulo, range, type Scan, type Timing } from './scan.ts';
import { US2066_INSTRUCTIONS, US2066_RESET, type Us2066Register } from './us2066-instructions.ts';
import { scanUs2066 } from './us2066-picture.ts';

const PART_ID = 0x21;
const CELLS = 80;

/** The DDRAM address at which each line starts, by NW and N. */
const LINE_STARTS = [[0x00], [0x00, 0x40], [0x00, 0x20, 0x40], [0x00, 0x20, 0x40, 0x60]];

export class Us2066 extends ReferenceChip<Us2066Register> {
  readonly instructions = US2066_INSTRUCTIONS;
  readonly blinkClocks = 200_000;
  registers = US2066_RESET;

  rom = US2066_FONT.row;
  readonly ddram = new Uint8Array(CELLS).fill(SPACE);
  /** How many cells each line has moved to the left. */
  shifts = [0, 0, 0, 0];
  private idIsNext = false;

  constructor(readonly module: Us2066Module) {
    super();
    this.reset();
  }

  get lineStarts(): number[] {
    return LINE_STARTS[2 * this.registers.NW + this.registers.N];
  }

  get lineLength(): number {
    return this.registers.NW ? 20 : CELLS / this.lineStarts.length;
  }

  get driven(): boolean {
    return this.registers.D === 1;
  }

  override startWithNoise(rams: RamContents): void {
    super.startWithNoise(rams);
    this.ddram.set(rams.ddram);
  }

  reset(): void {
    const { shlc, shls, rom, opr } = this.module.straps;
    this.registers = { ...US2066_RESET, BDC: shlc, BDS: shls, ROM: rom, OPR: opr };
    this.shifts = [0, 0, 0, 0];
    this.awaited = undefined;
    this.idIsNext = false;
  }

  override command(byte: number): string | undefined {
    this.idIsNext = false;
    return super.command(byte);
  }

  override data(byte: number): void {
    this.idIsNext = false;
    super.data(byte);
    // 72h chooses the ROM only when the pins leave it to software (Table 4-5).
    if (this.module.straps.rom !== 3) this.registers.ROM = this.module.straps.rom;
  }

  readStatus(): number {
    const status = this.idIsNext ? PART_ID : this.registers.AC;
    this.reached.add(this.idIsNext ? 'part ID read' : 'address read');
    this.idIsNext = !this.idIsNext;
    return status;
  }

  readData(): number {
    const { SD, CG, AC, ID } = this.registers;
    const byte = this.latch;
    if (SD) return byte;
    this.reached.add(CG ? 'CGRAM read' : 'DDRAM read');
    this.latch = (CG ? this.cgram[AC] : this.ddram[this.cellAt(AC)]) ?? SPACE;
    this.step(ID);
    return byte;
  }

  scan(moment: Moment): Scan {
    return scanUs2066(this, moment);
  }

  /** §5.3. */
  timing(): Timing {
    const { frequency, divide, phase1, phase2, BDC } = this.registers;
    const dclk = divide + 1;
    return {
      oscillatorHz: 505_000 * (1 + 0.05 * (frequency - 7)),
      phaseClocks: [2 * (phase1 + 1) * dclk, Math.max(phase2, 1) * dclk, 126 * dclk],
      commons: range(8 * this.lineStarts.length).map((row) => 1 << (BDC ? row : 31 - row)),
    };
  }

  controls(fade: number): Registers {
    const r = this.registers;
    return {
      contrast: Math.max(fadedContrast(r, fade), 0),
      osc_frequency: r.frequency,
      vcomh: r.VCOMH,
      external_vsl: r.VSL,
      regulator_on: Number(r.regulator !== 0),
      gpio_oe: r.GPIO >> 1,
      gpio: r.GPIO & 1,
    };
  }

  /** The SO1602A sheet's 1.52 ms and 37 µs at 540 kHz, and three clocks for the strobe to reach the oscillator. */
  busyClocks(cause?: string): number {
    if (cause === 'power-on') return 0;
    return 3 + (cause === 'Clear Display' || cause === 'Return Home' ? 820 : 20);
  }

  protected execute(name: string): void {
    if (name === 'Clear Display') this.ddram.fill(SPACE);
    if (name === 'Clear Display' || name === 'Return Home') this.shifts = [0, 0, 0, 0];
    if (name === 'Cursor Shift') this.step(this.registers.RL);
    if (name === 'Display Shift') this.shift(!this.registers.RL);
  }

  protected writeRam(byte: number): void {
    const { SD, CG, AC, ID, S } = this.registers;
    const cell = this.cellAt(AC);
    this.reached.add(SD ? 'data ignored' : CG ? 'CGRAM write' : cell < 0 ? 'write lost' : 'DDRAM write');
    if (SD) return;
    if (CG) this.cgram[AC] = byte;
    else if (cell >= 0) this.ddram[cell] = byte;
    if (S && !CG) this.shift(ID === 1);
    this.step(ID);
  }

  /** The index into the one array of 80 cells, or -1 for an address outside the lines. */
  cellAt(address: number): number {
    const { lineStarts, lineLength } = this;
    const line = lineStarts.findIndex((start) => address >= start && address < start + lineLength);
    return line < 0 ? -1 : line * lineLength + address - lineStarts[line];
  }

  private step(up: number): void {
    const { lineStarts, lineLength, registers } = this;
    const by = up ? 1 : -1;
    const cell = this.cellAt(registers.AC);
    if (registers.CG || cell < 0) {
      registers.AC = modulo(registers.AC + by, registers.CG ? 64 : 128);
      return;
    }
    const next = modulo(cell + by, lineStarts.length * lineLength);
    const address = lineStarts[Math.floor(next / lineLength)] + (next % lineLength);
    if (address !== registers.AC + by) this.reached.add(up ? 'wrap forwards' : 'wrap backwards');
    registers.AC = address;
  }

  private shift(left: boolean): void {
    const by = left ? 1 : -1;
    this.shifts = this.shifts.map((cells, line) => modulo(cells + by * ((this.registers.DS >> line) & 1), CELLS));
  }
}
