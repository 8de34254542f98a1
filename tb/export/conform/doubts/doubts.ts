import type { ReferenceChip } from '../../../reference/chip.ts';
import type { Kind } from '../../../reference/framing.ts';
import { fieldsOf, type Registers } from '../../../reference/instruction.ts';

/** Why no source settles something: as a rule, a topic under "Assumed" on the chip's page. Absent if one does. */
export type Doubt = string | undefined;

export const POWER_UP = 'Power-up';
const START_VALUES = 'Start values';
export const FORBIDDEN = 'Forbidden by the datasheet';
export const RAM_READ = 'RAM read';
export const CURSOR = 'Cursor';
export const BLINK = 'Blink';

/** A byte of RAM that AC points at. */
export interface RamDoubts {
  doubts: Doubt[];
  index: number;
}

/** Where one dot of a picture comes from. */
export interface Dot {
  /** Both count from 1. */
  line: number;
  cell: number;
  /** The bit of the ROM that it shows. */
  glyph?: { table: number; code: number; y: number; bit: number };
  doubt: Doubt;
  /** Of the rate at which it blinks. */
  rateDoubt?: Doubt;
  /** It need not blink at all. */
  mayRest?: boolean;
}

/** The clocks after an access for which BF must be set, and after which it must be clear. */
export interface BusyTime {
  least: number;
  most: number;
  /** The datasheet's own figure. */
  nominal: number;
  /** Of a time between `least` and `nominal`. */
  doubt?: Doubt;
}

/** Runs a reference chip, and follows which parts of its state rest on an assumption. */
export abstract class Doubts<Chip extends ReferenceChip = ReferenceChip> {
  /** Any part may differ from here on. */
  all: Doubt;
  address: Doubt;
  shift: Doubt;
  ddram: Doubt[];
  cgram: Doubt[] = Array(64).fill(POWER_UP);
  protected latch: Doubt = RAM_READ;
  /** Of AC after reads, since a dummy read need not step it. The bytes that follow the dummy are the same either way. */
  protected stepped: Doubt;
  /** The registers whose start value is open, until a command loads them. */
  protected unset = new Set<string>();

  constructor(readonly chip: Chip) {
    this.ddram = Array(chip.ddram.length).fill(POWER_UP);
  }

  /** Returns what the byte was: the name of an instruction, `data`, `argument` or `undefined`. */
  write(kind: Kind, byte: number): string {
    const { chip } = this;
    const { awaited } = chip;
    const before = { ...chip.registers };
    const instruction = kind === 'cmd' && awaited?.as !== kind ? chip.decode(byte) : undefined;
    const other = kind === 'cmd' ? 'undefined' : 'data';
    const event = awaited?.as === kind ? 'argument' : (instruction?.name ?? other);
    if (awaited && awaited.as !== kind) this.all ??= 'Arguments';
    this.address ??= this.stepped;
    this.stepped = undefined;
    if (event === 'data') this.store();

    if (kind === 'cmd') chip.command(byte);
    else chip.data(byte);
    const code = event === 'argument' ? awaited?.code : instruction?.code;
    const loaded = code ? fieldsOf(code, byte) : {};
    for (const name of Object.keys(loaded)) this.unset.delete(name);
    this.latch = RAM_READ;
    this.follow({ event, byte, before, loaded });
    return event;
  }

  readStatus(): { byte: number; doubt: Doubt; isAddress: boolean } {
    return { byte: this.chip.readStatus(), doubt: this.address ?? this.stepped, isAddress: true };
  }

  /** For a chip with a dummy read. */
  readData(): { byte: number; doubt: Doubt } {
    const doubt = this.latch;
    this.latch = this.atAddress;
    this.stepped = RAM_READ;
    return { doubt, byte: this.chip.readData() };
  }

  /** After the chip's own reset. */
  reset(): void {
    this.all = this.address = this.shift = this.stepped = undefined;
    this.latch = RAM_READ;
    for (const ram of this.rams) ram.fill(POWER_UP);
  }

  get rams(): Doubt[][] {
    return [this.ddram, this.cgram];
  }

  /** The same state, which later bytes leave alone. */
  copy(): this {
    return copyOf(this);
  }

  abstract busyTime(event: string): BusyTime;
  /** Of a serial frame with these bits. */
  abstract frame(bits: string): Doubt;
  /** Of whether the drivers are on, and of the order of the COM pins. */
  abstract readonly scan: Doubt;
  abstract readonly rowTime: Doubt;
  /** Of all the dots. */
  abstract readonly picture: Doubt;
  /** Of an output other than SEG and COM, which was seen at this level. */
  abstract output(name: string, level?: number): Doubt;
  /** The SEG pin of a column, from the left of an upright picture. */
  abstract pinOf(column: number): number;
  abstract dotAt(row: number, column: number): Dot;

  protected abstract readonly ram: RamDoubts;
  protected abstract follow(write: Write): void;

  protected get atAddress(): Doubt {
    const { doubts, index } = this.ram;
    return this.address ?? doubts[index];
  }

  protected get cursor(): Doubt {
    return this.address ?? this.stepped ?? (this.chip.registers.CG ? CURSOR : undefined);
  }

  protected ifUnset(...registers: string[]): Doubt {
    return registers.some((name) => this.unset.has(name)) ? START_VALUES : undefined;
  }

  protected store(): void {
    const { doubts, index } = this.ram;
    if (this.address) doubts.fill(this.address);
    else doubts[index] = undefined;
  }
}

/** A byte that the chip has just taken. */
export interface Write {
  event: string;
  byte: number;
  before: Registers;
  loaded: Registers;
}

const SHARED = ['instructions', 'module', 'reached', 'target'];

function copyOf<Thing>(thing: Thing): Thing {
  if (thing instanceof Uint8Array) return thing.slice() as Thing;
  if (thing instanceof Set) return new Set(thing) as Thing;
  if (Array.isArray(thing)) return thing.map(copyOf) as Thing;
  if (typeof thing !== 'object' || thing === null) return thing;
  const fields = Object.entries(thing).map(([name, value]) => [name, SHARED.includes(name) ? value : copyOf(value)]);
  return Object.assign(Object.create(Object.getPrototypeOf(thing)), Object.fromEntries(fields));
}
