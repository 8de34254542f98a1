/** As much of an ELF file as tells whether the preloaded library can hear it. It takes the low byte first. */
import { closeSync, openSync, readSync } from 'node:fs';
import { attempt } from './attempt.ts';

const MAGIC = '\x7fELF';
const INTERPRETER = 3;
/** Where the fields are: of the two tables in the file's header, and of a section in its own. */
const LAYOUTS = {
  narrow: { segments: 28, sections: 32, sizes: 42, sectionAt: 16, sectionBytes: 20 },
  wide: { segments: 32, sections: 40, sizes: 54, sectionAt: 24, sectionBytes: 32 },
};
const MOST_READ = 2 ** 24;

export interface Elf {
  machine: string;
  isStatic: boolean;
  /** The strings in a section. Undefined if there is no such section. */
  stringsIn(section: string): string[] | undefined;
}

/** What is not in the file reads as 0. */
export function bytesOf(file: string, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(Math.min(length, MOST_READ));
  attempt(() => {
    const descriptor = openSync(file, 'r');
    attempt(() => readSync(descriptor, bytes, 0, bytes.length, position));
    closeSync(descriptor);
  });
  return bytes;
}

/** Undefined for another kind of file. */
export function readElf(file: string): Elf | undefined {
  const head = bytesOf(file, 0, 64);
  if (head.toString('latin1', 0, 4) !== MAGIC) return undefined;
  const layout = head[4] === 2 ? LAYOUTS.wide : LAYOUTS.narrow;
  const [segmentBytes, segmentCount, sectionBytes, sectionCount, namesIndex] = [0, 2, 4, 6, 8].map((at) =>
    head.readUInt16LE(layout.sizes + at),
  );
  const table = (at: number, size: number, length: number) =>
    Array.from({ length }, (_, index) => bytesOf(file, head.readUInt32LE(at) + index * size, 64));
  const sections = table(layout.sections, sectionBytes, sectionCount);
  const textOf = (section?: Buffer) =>
    section &&
    bytesOf(file, section.readUInt32LE(layout.sectionAt), section.readUInt32LE(layout.sectionBytes)).toString('latin1');
  const names = textOf(sections[namesIndex]) ?? '';
  return {
    machine: `${head[4]} ${head.readUInt16LE(18)}`,
    isStatic: table(layout.segments, segmentBytes, segmentCount).every((entry) => entry.readUInt32LE() !== INTERPRETER),
    stringsIn: (name) =>
      textOf(sections.find((section) => names.startsWith(`${name}\0`, section.readUInt32LE())))?.split('\0'),
  };
}
