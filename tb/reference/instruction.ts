import { memo } from './memo.ts';

/** A chip's registers, under the datasheet's names. */
export type Registers<Name extends string = string> = Record<Name, number>;

/** One row of a datasheet's command table. */
export interface Instruction<Name extends string = string> {
  name: string;
  /** D7 to D0. `0` and `1` must match, `x` is ignored, and `N` or `SQ:6` loads the register of that name. */
  code: string;
  /** The register values under which the code has this meaning. */
  when?: Partial<Registers<Name>>;
  /** Registers that the instruction sets to a fixed value. */
  sets?: Partial<Registers<Name>>;
  /** The second byte of a double-byte command, laid out like `code`, and the level of RS that it needs. */
  argument?: { as: 'cmd' | 'data'; code: string };
}

interface Layout {
  /** The bits that the code fixes, and their values. */
  mask: number;
  value: number;
  fields: { register: string; shift: number; width: number }[];
}

const layoutOf = memo((code: string): Layout => {
  const layout: Layout = { mask: 0, value: 0, fields: [] };
  let shift = 8;
  for (const token of code.split(' ')) {
    const [register = '', size] = token.split(':');
    const literal = /^[01x]+$/.test(token);
    const width = literal ? token.length : Number(size ?? 1);
    shift -= width;
    if (literal) {
      layout.mask |= Number.parseInt(token.replaceAll('0', '1').replaceAll('x', '0'), 2) << shift;
      layout.value |= Number.parseInt(token.replaceAll('x', '0'), 2) << shift;
    } else layout.fields.push({ register, shift, width });
  }
  if (shift !== 0) throw new Error(`"${code}" is not eight bits wide`);
  return layout;
});

/** The byte that has the fixed bits of `code` and takes its other bits from `free`. */
export function encode(code: string, free: number): number {
  const { mask, value } = layoutOf(code);
  return value | (free & ~mask & 0xff);
}

/** The byte of `code` that loads these values. */
export function pack(code: string, registers: Registers): number {
  const { value, fields } = layoutOf(code);
  return fields.reduce((byte, { register, shift }) => byte | ((registers[register] ?? 0) << shift), value);
}

export function fieldsOf(code: string, byte: number): Registers {
  return Object.fromEntries(
    layoutOf(code).fields.map(({ register, shift, width }) => [register, (byte >> shift) % 2 ** width]),
  );
}

export function applies({ when = {} }: Instruction, registers: Registers): boolean {
  return Object.entries(when).every(([name, value]) => registers[name] === value);
}
