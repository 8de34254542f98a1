/** A chip's registers, as the wings above may read them. No path inside a chip is known outside this folder. */
import type { TableName } from '../../../rtl/fonts/charmaps.ts';
import type { Module } from '../../../sim/index.ts';

export type Reader<Result = number> = () => Result;

/** Makes the reader of a signal, by its path below the chip's instance. */
export type SignalAt = (path: string) => Reader;

export type Ram = 'DDRAM' | 'CGRAM' | 'graphic RAM';

/** Where the next data byte goes. */
export interface Pointer {
  ram: Ram;
  /** AC, which is the column in graphic mode. */
  address: number;
  /** The byte of that RAM, or undefined if the address has none. */
  cell: number | undefined;
}

/** What every chip offers. */
export interface ChipState {
  /** Display on. */
  D: Reader;
  /** I/D: AC counts up. */
  ID: Reader;
  pointer: Reader<Pointer>;
  fontTable: Reader<TableName>;
  /** The codes below this show CGRAM. */
  customCodes: Reader;
  /** The bytes of CGRAM that hold the rows of a custom character. */
  patternOf(code: number): number[];
  /**
   * How the present mode cuts DDRAM's cells into lines: each one's first address, and how far it is shifted left.
   * `scanned` is the line in each row of cells that the chip scans, where a tall line stands twice.
   */
  lines: Reader<{ length: number; starts: number[]; shifts: number[]; scanned: number[] }>;
  /** The chip joins two strobes into a byte, and has had the first. */
  nibbles: { four_bit: Reader; halfway: Reader };
  serial: { state: Reader; count: Reader };
  i2c?: { state: Reader };
  /** Where a command chooses the bus's width. */
  DL?: Reader;
  /** Where the top bits of CGRAM can make a pattern blink. */
  BE?: Reader;
  /** Not 0 while a command waits for its argument. */
  pending?: Reader;
  /** The name of the command set, unless it is the basic one. */
  otherCommandSet?: Reader<string | undefined>;
  /** The way in which the picture fades, or 0. */
  fading?: Reader;
  /** A fade out is over, so the glass stays dark. */
  hasFadedAway?: Reader<boolean>;
}

export const cellsFrom = (first: number, length: number) => Array.from({ length }, (_, row) => first + row);

/** Readers of a block's ports. A name that the block does not have is a compile error. */
export function portsOf<Block extends Module, Name extends keyof Block['ports'] & string>(
  at: SignalAt,
  instance: string,
  _block: Block,
  names: Name[],
): Record<Name, Reader> {
  return registersOf(at, instance, names);
}

/** Readers of registers inside a block. Those have no types, so a test reads every one. */
export function registersOf<Name extends string>(at: SignalAt, instance: string, names: Name[]): Record<Name, Reader> {
  return Object.fromEntries(names.map((name) => [name, at(`${instance}.${name}`)])) as Record<Name, Reader>;
}
