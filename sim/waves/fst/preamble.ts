import type { States } from '../../hdl/shape.ts';
import { Bytes } from '../bytes.ts';
import { type Contents, plainText, type Scope, withRange } from '../variables.ts';

const BLOCK = { header: 0, geometry: 3, hierarchy: 4 };
const TAG = { reg: 5, wire: 16, attribute: 252, scope: 254, upscope: 255 };
const [MODULE, NO_DIRECTION, MISCELLANEOUS, ENUM_TABLE] = [0, 0, 0, 7];
const NANOSECONDS = -9;
/** The header's two texts. The date stays empty, so equal runs give equal files. */
const [WRITER_BYTES, DATE_BYTES] = [128, 119];

/** What the blocks of changes cover. */
export interface Extent {
  fromNs: number;
  toNs: number;
  blocks: number;
}

/**
 * All that comes before the changes, and the variables in the order that the file numbers them. A simulator usually
 * writes the names last. Here they come first, so the file is whole after each block. The header's times start as 0,
 * which tells GTKWave to take them from the blocks.
 */
export function preambleOf(contents: Contents, gzip: (bytes: Uint8Array) => Uint8Array) {
  const { names, order, scopes, declarations } = hierarchyOf(contents);
  const header = ({ fromNs, toNs, blocks }: Extent) => {
    const out = new Bytes();
    return out.block(BLOCK.header, () => {
      // Euler's number shows the byte order of reals.
      out.uint64(fromNs, toNs).bytes(new Uint8Array(Float64Array.of(Math.E).buffer));
      out.uint64(0, scopes, declarations, order.length, blocks).byte(NANOSECONDS);
      // The comment stands for the writer's name, which is the one text that `fst2vcd` always keeps.
      const writer = plainText(contents.comment ?? 'oled-rtl').slice(0, WRITER_BYTES - 1);
      out.string(writer.padEnd(WRITER_BYTES + DATE_BYTES - 1, '\0'));
      // The kind of source is Verilog, and time 0 is 0.
      out.byte(0).uint64(0);
    });
  };

  const out = header({ fromNs: 0, toNs: 0, blocks: 0 });
  const widths = new Bytes();
  for (const variable of order) widths.varint(contents.variables[variable].width);
  out.block(BLOCK.geometry, () => out.uint64(widths.length, order.length).bytes(widths.contents));
  out.block(BLOCK.hierarchy, () => out.uint64(names.length).bytes(gzip(names)));
  return { bytes: out.contents, order, header };
}

function hierarchyOf({ variables, top }: Contents) {
  const out = new Bytes();
  const handles = new Map<number, number>();
  const tables = new Map<string, number>();
  const counts = { scopes: 0, declarations: 0 };
  const tableAttribute = (text: string, number: number) =>
    out.byte(TAG.attribute).byte(MISCELLANEOUS).byte(ENUM_TABLE).string(text).varint(number);

  /** Defines the table when it is first used, and gives it to the next variable. */
  const useTable = (states: States) => {
    const codes = states.names.map((_, code) => code.toString(2).padStart(states.width, '0'));
    const text = [states.name, codes.length, ...states.names, ...codes].join(' ');
    const table = tables.get(text) ?? tables.size + 1;
    if (!tables.has(text)) tableAttribute(text, table);
    tables.set(text, table);
    tableAttribute('', table);
  };

  const walk = ({ declarations, inner }: Scope) => {
    for (const { name, variable, isRegister, states } of declarations) {
      const { width } = variables[variable];
      if (states) useTable(states);
      out.byte(isRegister ? TAG.reg : TAG.wire).byte(NO_DIRECTION);
      // A second name gives the handle of the first; 0 takes the next new one.
      out.string(withRange(name, width)).varint(width);
      out.varint(handles.get(variable) ?? 0);
      if (!handles.has(variable)) handles.set(variable, handles.size + 1);
      counts.declarations++;
    }
    for (const [name, scope] of inner) {
      out.byte(TAG.scope).byte(MODULE).string(name).string('');
      walk(scope);
      out.byte(TAG.upscope);
      counts.scopes++;
    }
  };

  walk(top);
  return { names: out.contents, order: [...handles.keys()], ...counts };
}
