import type { ModuleChoice } from '../../board/modules/description.ts';
import type { BusName } from '../../board/pins.ts';
import { applies, fieldsOf, type Instruction, pack, type Registers } from '../instruction.ts';
import { Reference } from '../reference.ts';
import { range } from '../scan.ts';
import { type Program, predict, type Step } from './program.ts';

export type Move = (host: Composer) => unknown;

const DL = 0x10;

/** Writes a program while it follows the chip's state, so that it knows which bytes lead where. */
export class Composer implements Program {
  readonly steps: Step[] = [];
  readonly reference: Reference;

  constructor(
    readonly module: ModuleChoice,
    readonly bus: BusName,
  ) {
    this.reference = new Reference(module, bus);
    this.realign();
  }

  get registers(): Registers {
    return this.reference.chip.registers;
  }

  make(plan: readonly Move[]): this {
    for (const move of plan) move(this);
    return this;
  }

  /** Adds a step as it is, even if it puts host and chip out of step. */
  add(step: Step): this {
    this.steps.push(step);
    predict(this.reference, step);
    return this;
  }

  /** Sends command bytes, but never one that would change the width of the bus. */
  command(...bytes: number[]): this {
    const { chip, hostSendsNibbles } = this.reference;
    for (const byte of bytes) {
      const setsWidth = !chip.awaited && chip.decode(byte)?.name === 'Function Set' && this.bus.includes('-');
      const width = hostSendsNibbles ? 0 : DL;
      this.add({ op: 'cmd', bytes: [setsWidth ? (byte & ~DL) | width : byte] }).realign();
    }
    return this;
  }

  data(bytes: readonly number[]): this {
    return bytes.length > 0 ? this.add({ op: 'data', bytes }) : this;
  }

  /** Sends an instruction, after whatever it takes to reach its command set. */
  issue(instruction: Instruction, byte: number, argument: number): this {
    this.set({ ...instruction.when }).command(byte);
    if (instruction.argument?.as === 'cmd') this.command(argument);
    if (instruction.argument?.as === 'data') this.data([argument]);
    return this;
  }

  /** Gives registers these values, and leaves the other settings alone. */
  set(wanted: Partial<Registers>): this {
    const { chip } = this.reference;
    if (chip.awaited) this.add({ op: chip.awaited.as, bytes: [pack(chip.awaited.code, this.registers)] });
    for (;;) {
      const [name, value] = Object.entries(wanted).find(([name, value]) => this.registers[name] !== value) ?? [];
      if (name === undefined || value === undefined) return this;
      const instruction = chip.instructions.find((row) => canLoad(row, name, value));
      if (!instruction) throw new Error(`No instruction of ${this.reference.module.chip} sets ${name}`);
      if (!applies(instruction, this.registers)) this.set({ ...instruction.when });
      const values = { ...this.registers, [name]: value };
      this.issue(instruction, pack(instruction.code, values), pack(instruction.argument?.code ?? 'xxxxxxxx', values));
    }
  }

  /** Brings the chip to the width of the bus and to the start of a byte, as a host that knew its state would. */
  realign(): this {
    const { reference } = this;
    const strobe = (value: number) =>
      this.add(reference.hostSendsNibbles ? { op: 'nibble', value } : { op: 'cmd', bytes: [value << 4] });
    while (!reference.inStep) {
      if (reference.highNibble !== undefined) strobe(2);
      else if (this.registers.table2) for (const _ of range(reference.chipTakesNibbles ? 2 : 1)) strobe(0);
      else strobe(reference.hostSendsNibbles ? 2 : 3);
    }
    return this;
  }
}

function canLoad({ code, argument, sets }: Instruction, name: string, value: number): boolean {
  return sets?.[name] === value || name in fieldsOf(code, 0) || (!!argument && name in fieldsOf(argument.code, 0));
}
