import type { CornerName } from '../board/corners.ts';
import type { RamContents } from '../board/ram-contents.ts';
import type { Rom } from './fonts.ts';
import { applies, encode, fieldsOf, type Instruction, type Registers } from './instruction.ts';
import type { Moment, Scan, Timing } from './scan.ts';

export const SPACE = 0x20;

/** A controller as its programmer sees it: each instruction takes effect whole and at once. */
export abstract class ReferenceChip<Name extends string = string> {
  abstract readonly instructions: readonly Instruction<Name>[];
  /** Oscillator clocks in half a blink period. */
  abstract readonly blinkClocks: number;
  abstract registers: Registers<Name>;
  /** Whether the drivers are on. */
  abstract readonly driven: boolean;

  abstract rom: Rom;
  abstract readonly ddram: Uint8Array;
  corners: readonly CornerName[] = [];
  readonly cgram = new Uint8Array(64);
  /** The name of every instruction and corner case met so far. */
  readonly reached = new Set<string>();
  /** The second byte that a double-byte command still waits for. */
  awaited: Instruction['argument'];
  /** V16 is fed from outside. */
  hasOuterSupply = false;
  protected latch = 0;

  /** Returns the name of the instruction, if the byte is one. */
  command(byte: number): string | undefined {
    if (this.takeArgument('cmd', byte)) return undefined;
    const instruction = this.decode(byte);
    if (this.awaited) this.reached.add('argument cancelled');
    this.awaited = instruction?.argument;
    this.reached.add(instruction?.name ?? 'undefined command');
    if (!instruction) return undefined;
    Object.assign(this.registers, fieldsOf(instruction.code, byte), instruction.sets);
    this.execute(instruction.name);
    return instruction.name;
  }

  data(byte: number): void {
    if (!this.takeArgument('data', byte)) this.writeRam(byte);
  }

  /** The meaning that a command byte would have now. */
  decode(byte: number): Instruction<Name> | undefined {
    return this.instructions.find((row) => encode(row.code, byte) === byte && applies(row, this.registers));
  }

  /** The corner `random-ram`. It takes the given noise into the RAMs that its sheet does not clear. */
  startWithNoise({ cgram }: RamContents): void {
    this.reached.add('noise');
    this.cgram.set(cgram);
  }

  /** What the display RAM holds after a reset of the host. */
  holdOtherText({ ddram }: RamContents): void {
    this.reached.add('other text');
    this.ddram.set(ddram);
  }

  /** The status byte, but for the busy flag. */
  abstract readStatus(): number;
  abstract readData(): number;
  abstract reset(): void;
  abstract scan(moment: Moment): Scan;
  abstract timing(): Timing;
  /** The outputs that steer the analog parts, by port name. */
  abstract controls(fade: number): Registers;
  /** For how many oscillator clocks at most an instruction, a RAM access or `'power-on'` keeps the chip busy. */
  abstract busyClocks(cause?: string): number;

  /** For how many of those the corner `slow-clear` loses RAM writes, or after `'power-on'` every byte. */
  deafClocks(_cause?: string): number {
    return 0;
  }

  /** Whatever an instruction does beyond loading registers. */
  protected abstract execute(name: string): void;
  protected abstract writeRam(byte: number): void;

  private takeArgument(as: 'cmd' | 'data', byte: number): boolean {
    if (this.awaited?.as !== as) return false;
    Object.assign(this.registers, fieldsOf(this.awaited.code, byte));
    this.awaited = undefined;
    return true;
  }
}
