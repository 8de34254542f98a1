// The things that a generated host may do. A move chooses its bytes from the chip's state, so it means the same
// on every bus, and still means it when shrinking has taken the moves before it away.

import fc from 'fast-check';
import type { ModuleChoice } from '../../board/modules/description.ts';
import { encode, type Instruction } from '../instruction.ts';
import { hasResetPin, referenceModule, uprightOf } from '../modules.ts';
import { chipFor } from '../reference.ts';
import { range } from '../scan.ts';
import type { Composer, Move } from './composer.ts';

export const upTo = (max: number) => fc.noBias(fc.nat(max));
export const bytes = upTo(255);
export const anyOf = <Choice>(choices: readonly Choice[]) => fc.noBias(fc.constantFrom(...choices));

const instructionsOf = (module: ModuleChoice) => chipFor(referenceModule(module)).instructions;

/** Any code, but with the few that show CGRAM well represented. */
const codes = fc.oneof({ arbitrary: bytes, weight: 3 }, { arbitrary: upTo(0x11), weight: 1 });

/** The addresses within two cells of where some line or page starts or ends. */
export const EDGES = [0x00, 0x14, 0x20, 0x28, 0x34, 0x40, 0x50, 0x54, 0x60, 0x64, 0x68, 0x74].flatMap((edge) =>
  range(4).map((step) => (edge + step + 126) % 128),
);

const addresses = fc.oneof(
  fc.tuple(upTo(3), upTo(19)).map(([line, column]) => 0x20 * line + column),
  anyOf(EDGES),
);

export const move = <Values extends unknown[]>(
  parts: { [Index in keyof Values]: fc.Arbitrary<Values[Index]> },
  play: (host: Composer, ...values: Values) => unknown,
): fc.Arbitrary<Move> => fc.tuple<Values>(...parts).map((values) => (host) => play(host, ...values));

export function send(host: Composer, name: string, free: number): Composer {
  const instruction = host.reference.chip.instructions.find((row) => row.name === name);
  return instruction ? host.issue(instruction, encode(instruction.code, free), 0) : host;
}

/** A long run of bytes that shrinks as fast as a single number: 0 gives zeros. */
const pattern = (seed: number, length: number) =>
  range(length).map((index) => {
    const hash = Math.imul(Math.imul(seed, 0x9e3779b1) >>> 8, Math.imul(index + 1, index + 0x85ebca6b) | 1) >>> 16;
    return hash & (hash & 0x300 ? 0xff : 0x0f);
  });

/** Puts something to look at into each RAM whose seed is not 0. */
function fill(host: Composer, glyphs: number, text: number, graphic: number): void {
  const hasGraphics = 'GC' in host.registers;
  // The US2066 starts with three lines, which leave a quarter of DDRAM out of reach.
  host.set({ ID: 1, N: 1 });
  if (graphic && hasGraphics) host.set({ GC: 1 }).command(0x02).data(pattern(graphic, 200)).set({ GC: 0 });
  if (glyphs) send(host, 'Set CGRAM Address', 0).data(pattern(glyphs, 64));
  if (text) send(host, 'Set DDRAM Address', 0).data(pattern(text, hasGraphics ? 128 : 80));
}

const seeds = upTo(0xffff);

export const fillRam = move([seeds, seeds, seeds], fill);

/** Undoes whatever keeps the glass dark. */
export const lightUp: Move = (host) => {
  const { PWR, DC1, DC2 } = host.registers;
  if (DC1 !== undefined) host.set({ OSCON: 1, DC1: DC2 ? 0 : 1 });
  host.set(PWR === undefined ? { D: 1 } : { D: 1, PWR: 1 });
};

/** Sets the scan directions that the glass is wired for. */
export const turnUpright: Move = (host) => {
  host.set(uprightOf(host.reference.module));
};

/** Undoes the settings that make a frame many times as long to simulate. */
export const hurry: Move = (host) => {
  const { divide, FROFT } = host.registers;
  if (divide > 0) host.set({ divide: 0 });
  if (FROFT > 0) host.set({ FROFT: FROFT % 4 });
};

export const placeCursor = move([addresses], (host, address) => send(host, 'Set DDRAM Address', address));

const anyInstruction = (instructions: readonly Instruction[]) =>
  move([anyOf(instructions), bytes, bytes], (host, instruction, free, argument) =>
    host.issue(instruction, encode(instruction.code, free), argument),
  );

/** Gives every setting a random value: single moves would leave most as reset made them. */
export function scramble(module: ModuleChoice): fc.Arbitrary<Move> {
  const settings = instructionsOf(module).filter(({ code, argument }) => argument || /[A-Z]/.test(code));
  return move([fc.tuple(...settings.map(() => fc.option(bytes, { freq: 8 })))], (host, values) => {
    for (const [index, value] of values.entries()) {
      if (value !== null) host.issue(settings[index], encode(settings[index].code, value), value);
    }
  });
}

/** The right bytes in the wrong place: an instruction without its command set, or with a command for its argument. */
const mistake = (instructions: readonly Instruction[]) =>
  move([anyOf(instructions), bytes, fc.boolean()], (host, { code, when, argument }, free, enter) =>
    host.set(enter || argument ? { ...when } : {}).command(encode(code, free), ...(argument ? [free] : [])),
  );

/** Any byte at all, or one that is a bit away from an instruction of the command set in use. */
const strayCommand = (instructions: readonly Instruction[]) =>
  move([anyOf(instructions), bytes, upTo(8)], (host, { code, when }, free, bit) =>
    host.set({ ...when }).command(bit === 8 ? free : encode(code, free) ^ (1 << bit)),
  );

export const write = move([fc.array(codes, { minLength: 1, maxLength: 6 })], (host, run) => host.data(run));

const read = move([fc.constantFrom('status', 'data'), upTo(3)], (host, from, more) =>
  host.add({ op: 'read', from, count: 1 + more }),
);

/** Writes or reads across an address of any RAM in either direction, then looks where AC has got to. */
const walk = move([upTo(3), addresses, upTo(1), fc.oneof(write, read)], (host, ram, address, ID, access) => {
  host.set({ ID });
  if ('GC' in host.registers) host.set(ram >= 2 ? { GC: 1, page: ram - 2 } : { GC: 0 });
  send(host, ram === 1 ? 'Set CGRAM Address' : 'Set DDRAM Address', address);
  access(host);
  host.add({ op: 'read', from: 'status', count: 1 }).add({ op: 'read', from: 'data', count: 2 });
});

export function shiftDisplay(host: Composer, way: 'left' | 'right', cells: number): Composer {
  for (const _ of range(cells)) send(host, 'Display Shift', way === 'left' ? 0 : 4);
  return host;
}

const longShift = move([anyOf(['left', 'right'] as const), upTo(85)], shiftDisplay);

const pause = move([upTo(1_000_000)], (host, ns) => host.add({ op: 'wait', ns }));

const reset: Move = (host) => {
  if (hasResetPin(host.reference.module)) host.add({ op: 'reset' }).realign();
};

/** Moves that mean the same on every bus. */
export function portableMoves(module: ModuleChoice): fc.Arbitrary<Move> {
  const instructions = instructionsOf(module);
  return fc.noBias(
    fc.oneof(
      { weight: 48, arbitrary: anyInstruction(instructions) },
      { weight: 10, arbitrary: write },
      { weight: 8, arbitrary: read },
      { weight: 8, arbitrary: walk },
      { weight: 6, arbitrary: mistake(instructions) },
      { weight: 8, arbitrary: strayCommand(instructions) },
      { weight: 2, arbitrary: longShift },
      { weight: 3, arbitrary: pause },
      { weight: 1, arbitrary: fc.constant(reset) },
    ),
  );
}
