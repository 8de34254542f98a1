/** Turns a trace's log into the text of a VCD. This is most of a traced run's work, so it is done in WebAssembly. */
import { Heap, type Routine } from '../engine/heap.ts';
import { BATCH, END_OF_STEP } from '../engine/trace-code.ts';
import {
  assemble,
  atByte,
  get,
  ifElse,
  int,
  leadingZeros,
  load,
  op,
  pick,
  repeat,
  set,
  store,
  type Wasm,
  when,
} from '../engine/wasm.ts';
import type { Variable } from './variables.ts';
import { identifier } from './vcd-header.ts';

/** A time is written as its count of these, which seldom changes, and then eight digits. */
export const ERA_NS = 1e8;
/** The most text that one word of the log gives: 32 bits, or a time. */
const BYTES_PER_WORD = 40;

/** Places in the heap, in words. The tables hold the text of each byte in binary, and of each number below 10,000. */
const [NEXT, STAMPED, ERA_LENGTH, ERA_TEXT, DIGITS, BINARY, DECIMAL] = [0, 1, 2, 4, 8, 12, 12 + 512];
const VARIABLES = DECIMAL + 10_000;
/** A variable's record, in bytes: the end of its lines and their length, its lead, and the limit of its plain values. */
const [TAIL, TAIL_LENGTH, LEAD, LIMIT, WIDTH, RECORD] = [0, 8, 12, 16, 20, 32];

const ascii = (text: string) => new TextEncoder().encode(text);
const codeOf = (character: string) => int(character.charCodeAt(0));
let tables: Uint8Array | undefined;

export class VcdText {
  /** For the time of each step, counted from the start of the era. */
  readonly offsetsNs: Int32Array;
  private readonly heap = new Heap();
  private readonly bytes: Uint8Array;
  private readonly spell: Routine;
  private readonly log: number;
  /** The text so far, as addresses. */
  private readonly start: number;
  private end: number;

  /** The caller must take the text before it is `room` bytes long. */
  constructor(variables: Variable[], room: number) {
    const { heap } = this;
    const logWords = variables.reduce((sum, { width }) => sum + 2 + (width >> 5), BATCH + 1);
    heap.reserve(VARIABLES + (variables.length * RECORD) / 4);
    const offsets = heap.reserve(logWords);
    this.log = heap.reserve(logWords);
    this.start = this.end = 4 * heap.reserve(Math.ceil((room + BYTES_PER_WORD * logWords) / 4));
    this.bytes = new Uint8Array(heap.words.buffer);
    this.offsetsNs = heap.words.subarray(offsets, offsets + logWords);

    const digits = (length: number, radix: number) =>
      Array.from({ length: radix ** length }, (_, value) => value.toString(radix).padStart(length, '0')).join('');
    tables ??= ascii(digits(8, 2) + digits(4, 10));
    this.bytes.set(tables, 4 * BINARY);
    variables.forEach(({ width }, index) => {
      const record = 4 * VARIABLES + index * RECORD;
      const tail = ascii(`${width > 1 ? ' ' : ''}${identifier(index)}\n`);
      this.bytes.set(tail, record + TAIL);
      heap.words.set([tail.length, Number(width > 1), width < 32 ? 2 ** width : 0, width], (record + TAIL_LENGTH) / 4);
    });
    this.spell = heap.link(assemble([spelling(offsets)]));
  }

  get length(): number {
    return this.end - this.start;
  }

  /** The offset of the last time that was written, or -1. */
  get stampedNs(): number {
    return this.heap.words[STAMPED];
  }
  set stampedNs(offsetNs: number) {
    this.heap.words[STAMPED] = offsetNs;
  }

  beginEra(era: number): void {
    const text = ascii(`#${era || ''}`);
    this.bytes.set(text, 4 * ERA_TEXT);
    this.heap.words[ERA_LENGTH] = text.length;
    this.stampedNs = -1;
  }

  add(text: string): void {
    this.bytes.set(ascii(text), this.end);
    this.end += text.length;
  }

  load(log: Int32Array): void {
    this.heap.words.set(log, this.log);
    this.heap.words[NEXT] = 4 * this.log;
  }

  /** The next steps of the log that was loaded, at the times in `offsetsNs`. */
  addSteps(count: number): void {
    this.end = this.spell(this.end, count);
  }

  /** Valid until more is added. */
  take(): Uint8Array {
    const text = this.bytes.subarray(this.start, this.end);
    this.end = this.start;
    return text;
  }
}

/** `(at, steps) => at`. Text is stored eight bytes at a time, so each part may scribble past its end. */
function spelling(offsets: number) {
  const [at, steps, next, step, record, value, count, bits, to, word] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
  const plus = (local: number, more: Wasm) => set(local, op(get(local), 'add', more));
  const field = (offset: number) => atByte.load(get(record), offset);
  const put = (character: Wasm) => [atByte.store(get(at), character), plus(at, int(1))];
  const isChange = op(atByte.load(get(next)), 'ne', int(END_OF_STEP));

  const putBits = (howMany: Wasm) => [
    set(count, howMany),
    set(bits, op(get(value), 'shl', op(int(32), 'sub', get(count)))),
    set(to, get(at)),
    plus(at, get(count)),
    repeat(
      [
        atByte.copy8(get(to), op(op(get(bits), 'shr', int(24)), 'shl', int(3)), 4 * BINARY),
        set(bits, op(get(bits), 'shl', int(8))),
        plus(to, int(8)),
      ],
      op(get(to), 'lt', get(at)),
    ),
  ];
  // Leading zeros are implied.
  const putValue = putBits(op(int(32), 'sub', leadingZeros(op(get(value), 'or', int(1)))));
  // The bits above a pin's level say that it is released, or contended.
  const putFault = put(pick(op(int(1), 'lt', op(get(value), 'shr', field(WIDTH))), codeOf('x'), codeOf('z')));
  const isNotLowest = op(get(next), 'lt', get(word));
  const wordBelow = [plus(word, int(-4)), set(value, atByte.load(get(word)))];
  const words = op(op(field(WIDTH), 'sub', int(1)), 'shr', int(5));
  const putWide = [
    set(word, op(get(next), 'add', op(op(words, 'add', int(1)), 'shl', int(2)))),
    repeat(wordBelow, op(isNotLowest, 'and', op(get(value), 'eq', int(0)))),
    putValue,
    when(isNotLowest, repeat([wordBelow, putBits(int(32))], isNotLowest)),
    plus(next, op(words, 'shl', int(2))),
  ];
  const putChange = [
    set(record, op(op(atByte.load(get(next)), 'shl', int(Math.log2(RECORD))), 'add', int(4 * VARIABLES))),
    plus(next, int(4)),
    set(value, atByte.load(get(next))),
    atByte.store(get(at), codeOf('b')),
    plus(at, field(LEAD)),
    ifElse(op(get(value), 'lt', field(LIMIT)), putValue, ifElse(field(LIMIT), putFault, putWide)),
    atByte.copy8(get(at), get(record), TAIL),
    plus(at, field(TAIL_LENGTH)),
    plus(next, int(4)),
  ];

  const putDigits = (address: Wasm) => [
    set(word, op(get(value), 'div', int(10_000))),
    atByte.store(address, load(DECIMAL, get(word))),
    atByte.store(address, load(DECIMAL, op(get(value), 'sub', op(get(word), 'mul', int(10_000)))), 4),
  ];
  const putShortest = [
    putDigits(int(4 * DIGITS)),
    set(count, int(1)),
    [1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7].map((power) => plus(count, op(int(power - 1), 'lt', get(value)))),
    atByte.copy8(get(at), op(int(8), 'sub', get(count)), 4 * DIGITS),
    plus(at, get(count)),
  ];
  const putTime = [
    store(STAMPED, get(value)),
    atByte.copy8(get(at), int(0), 4 * ERA_TEXT),
    atByte.copy8(op(get(at), 'add', int(8)), int(8), 4 * ERA_TEXT),
    plus(at, load(ERA_LENGTH)),
    ifElse(op(load(ERA_LENGTH), 'eq', int(1)), putShortest, [putDigits(get(at)), plus(at, int(8))]),
    put(codeOf('\n')),
  ];

  const putStep = [
    set(value, load(offsets, get(step))),
    when(isChange, when(op(get(value), 'ne', load(STAMPED)), putTime), repeat(putChange, isChange)),
    plus(next, int(4)),
    plus(step, int(1)),
  ];
  const body = [
    set(next, load(NEXT)),
    repeat(putStep, op(get(step), 'lt', get(steps))),
    store(NEXT, get(next)),
    get(at),
  ];
  return { parameters: 2, locals: 8, body };
}
