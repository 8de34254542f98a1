/** As much of WebAssembly's binary format as the compiler needs: functions of 32-bit integers over one memory. */

/** Instructions as bytes, nested in any way. */
export type Wasm = number | readonly Wasm[];

export interface WasmFunction {
  parameters: number;
  /** Not counting the parameters. */
  locals: number;
  /** Leaves one result. */
  body: Wasm;
}

const BINARY = {
  add: 0x6a,
  sub: 0x6b,
  mul: 0x6c,
  div: 0x6e,
  and: 0x71,
  or: 0x72,
  xor: 0x73,
  shl: 0x74,
  shr: 0x76,
  eq: 0x46,
  ne: 0x47,
  lt: 0x49,
};
const [I32, VOID, END] = [0x7f, 0x40, 0x0b];

function unsigned(value: number): Wasm {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Wasm {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

export const int = (value: number): Wasm => [0x41, signed(value)];
export const get = (local: number): Wasm => [0x20, unsigned(local)];
export const set = (local: number, value: Wasm): Wasm => [value, 0x21, unsigned(local)];
export const op = (a: Wasm, name: keyof typeof BINARY, b: Wasm): Wasm => [a, b, BINARY[name]];
export const not = (value: Wasm): Wasm => [value, 0x45];
export const leadingZeros = (value: Wasm): Wasm => [value, 0x67];
export const call = (index: number, ...args: Wasm[]): Wasm => [args, 0x10, unsigned(index)];
export const leaveWith = (value: Wasm): Wasm => [value, 0x0f];

/** Evaluates both, and has no branch to mispredict. */
export const pick = (test: Wasm, yes: Wasm, no: Wasm): Wasm => [yes, no, test, 0x1b];
/** Evaluates only one. */
export const choose = (test: Wasm, yes: Wasm, no: Wasm): Wasm => [test, 0x04, I32, yes, 0x05, no, END];

export const [BLOCK, LOOP, IF, ELSE, CLOSE]: Wasm[] = [[0x02, VOID], [0x03, VOID], [0x04, VOID], 0x05, END];
export const when = (test: Wasm, ...body: Wasm[]): Wasm => [test, IF, body, CLOSE];
export const ifElse = (test: Wasm, yes: Wasm, no: Wasm): Wasm => [test, IF, yes, ELSE, no, CLOSE];
/** Runs the body, and again for as long as the test holds after it. */
export const repeat = (body: Wasm, test: Wasm): Wasm => [LOOP, body, jumpIf(test, 0), CLOSE];
/** To the end of a block or the start of a loop, counted outwards from 0. */
export const jump = (depth: number): Wasm => [0x0c, depth];
export const jumpIf = (test: Wasm, depth: number): Wasm => [test, 0x0d, depth];

/** Places in memory count words of 32 bits, as an `Int32Array` does. */
const addressOf = (index?: Wasm) => (index === undefined ? int(0) : op(index, 'shl', int(2)));
export const load = (place: number, index?: Wasm): Wasm => [addressOf(index), 0x28, 2, unsigned(4 * place)];
export const loadByte = (place: number, index: Wasm): Wasm => [index, 0x2d, 0, unsigned(4 * place)];
export const store = (place: number, value: Wasm, index?: Wasm): Wasm => [
  addressOf(index),
  value,
  0x36,
  2,
  unsigned(4 * place),
];

/** Words at any address, which counts bytes. */
export const atByte = {
  load: (address: Wasm, offset = 0): Wasm => [address, 0x28, 0, unsigned(offset)],
  store: (address: Wasm, value: Wasm, offset = 0): Wasm => [address, value, 0x36, 0, unsigned(offset)],
  copy8: (to: Wasm, from: Wasm, offset: number): Wasm => [to, from, 0x29, 0, unsigned(offset), 0x37, 0, 0],
};

function flatten(code: Wasm, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (let at = 0; at < code.length; at++) flatten(code[at], bytes);
  return bytes;
}

const list = (items: Wasm[]): Wasm => [unsigned(items.length), items];
const sized = (code: Wasm): Wasm => list(flatten(code));
const named = (name: string) => list(Array.from(name, (letter) => letter.charCodeAt(0)));

/** A module that imports `state.memory`, and exports the last of its functions as `main`. */
export function assemble(functions: WasmFunction[]): Uint8Array {
  const sections = {
    1: functions.map(({ parameters }) => [0x60, list(Array(parameters).fill(I32)), list([I32])]),
    2: [[named('state'), named('memory'), 0x02, 0, 0]],
    3: functions.map((_, type) => unsigned(type)),
    7: [[named('main'), 0x00, unsigned(functions.length - 1)]],
    10: functions.map(({ locals, body }) => sized([list([[unsigned(locals), I32]]), body, END])),
  };
  const magic = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  return Uint8Array.from(
    flatten([magic, Object.entries(sections).map(([id, items]) => [Number(id), sized(list(items))])]),
  );
}
