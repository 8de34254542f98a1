/**
 * What happened to a board, in order. A bus repeats a few pairs of a pause and an event, so a pair that has been met
 * since the last checkpoint is written as its number alone. Reading may start at any checkpoint.
 */
import { NumberReader, NumberWriter } from './numbers.ts';

/** An event is one of these plus its detail. */
export const EVENT = {
  /** Detail: the host's pins that changed. */
  pins: 0,
  /** Detail: twice the place in `SUPPLIES`, and 1 for on. */
  supply: 1 << 20,
  /** Detail: the place in `DIAGNOSTIC_CODES`. */
  diagnostic: 2 << 20,
  inputEnded: 3 << 20,
  /** A state follows, which the events so far lead to. */
  checkpoint: 4 << 20,
  /** A state follows, which they do not lead to: a reset of the host has changed the RAM. */
  jump: 5 << 20,
} as const;
export const DETAIL = (1 << 20) - 1;

const EVENT_RANGE = 2 ** 23;
const NEW_PAIR = 0;
const MOST_PAIRS = 4096;
/** Keeps a pair within one safe integer. Checkpoints come more often than this. */
const LONGEST_KNOWN_PAUSE_NS = 2 ** 30;

export interface Checkpoint {
  timeNs: number;
  /** Of its state, among the bytes. */
  at: number;
}

const isKept = (pairs: number, pauseNs: number) => pairs < MOST_PAIRS && pauseNs < LONGEST_KNOWN_PAUSE_NS;

export class EventWriter {
  readonly checkpoints: Checkpoint[] = [];
  readonly out = new NumberWriter();
  private readonly pairs = new Map<number, number>();
  private lastNs = 0;

  write(timeNs: number, event: number): void {
    const { out, pairs } = this;
    const pauseNs = timeNs - this.lastNs;
    const pair = pauseNs * EVENT_RANGE + event;
    const known = pairs.get(pair);
    this.lastNs = timeNs;
    out.write(known ?? NEW_PAIR);
    if (known) return;
    out.write(pauseNs);
    out.write(event);
    if (isKept(pairs.size, pauseNs)) pairs.set(pair, pairs.size + 1);
  }

  writeState(timeNs: number, event: number, state: number[]): void {
    this.write(timeNs, event);
    this.pairs.clear();
    this.checkpoints.push({ timeNs, at: this.out.length });
    for (const number of [state.length, ...state]) this.out.write(number);
  }
}

/** Stands on one event. At first that is a jump to the checkpoint; past the last, its time is infinite. */
export class EventReader {
  timeNs: number;
  event: number = EVENT.jump;
  state: number[] = [];
  private readonly numbers: NumberReader;
  private pairs: [pauseNs: number, event: number][] = [];

  constructor(bytes: Uint8Array, { timeNs, at }: Checkpoint) {
    this.timeNs = timeNs;
    this.numbers = new NumberReader(bytes, at);
    this.readState();
  }

  next(): void {
    const { numbers, pairs } = this;
    if (numbers.isDone) {
      this.timeNs = Number.POSITIVE_INFINITY;
      return;
    }
    const known = numbers.read();
    const pair: [number, number] = known === NEW_PAIR ? [numbers.read(), numbers.read()] : pairs[known - 1];
    if (known === NEW_PAIR && isKept(pairs.length, pair[0])) pairs.push(pair);
    this.timeNs += pair[0];
    this.event = pair[1];
    if (this.event >= EVENT.checkpoint) this.readState();
  }

  private readState(): void {
    this.state = Array.from({ length: this.numbers.read() }, () => this.numbers.read());
    this.pairs = [];
  }
}
