/**
 * A board's events, kept to be played again. A bus repeats a few pairs of a pause and an event, so a pair that has been
 * met since the last checkpoint is written as its number alone. Playing may start at any checkpoint.
 */
import { NumberReader, NumberWriter } from '../input/varints.ts';
import type { Board } from './board.ts';
import { applyEvent, EVENT } from './events.ts';

const EVENT_RANGE = 2 ** 23;
const NEW_PAIR = 0;
const MOST_PAIRS = 4096;
/** Keeps a pair within one safe integer. */
const LONGEST_KNOWN_PAUSE_NS = 2 ** 30;

export interface Checkpoint {
  timeNs: number;
  /** Of its state, among the bytes. */
  at: number;
}

const isKept = (pairs: number, pauseNs: number) => pairs < MOST_PAIRS && pauseNs < LONGEST_KNOWN_PAUSE_NS;

export class Tape {
  readonly checkpoints: Checkpoint[] = [];
  /** The count of its events. */
  length = 0;
  private readonly out = new NumberWriter();
  private readonly pairs = new Map<number, number>();
  private lastNs = 0;

  get bytes(): Uint8Array {
    return this.out.contents.slice();
  }

  add(timeNs: number, event: number): void {
    const { out, pairs } = this;
    const pauseNs = timeNs - this.lastNs;
    const pair = pauseNs * EVENT_RANGE + event;
    const known = pairs.get(pair);
    this.lastNs = timeNs;
    this.length++;
    out.write(known ?? NEW_PAIR);
    if (known) return;
    out.write(pauseNs);
    out.write(event);
    if (isKept(pairs.size, pauseNs)) pairs.set(pair, pairs.size + 1);
  }

  addCheckpoint(timeNs: number, state: number[] = []): void {
    this.add(timeNs, EVENT.checkpoint);
    this.pairs.clear();
    this.checkpoints.push({ timeNs, at: this.out.length });
    for (const number of [state.length, ...state]) this.out.write(number);
  }
}

/** Stands on one event, at first a checkpoint. Past the last, its time is infinite. */
export class TapeReader {
  timeNs: number;
  event: number = EVENT.checkpoint;
  state: number[] = [];
  private readonly numbers: NumberReader;
  private pairs: [pauseNs: number, event: number][] = [];

  /** Another time for the checkpoint moves all the events with it. */
  constructor(bytes: Uint8Array, { timeNs, at }: Checkpoint) {
    this.timeNs = timeNs;
    this.numbers = new NumberReader(bytes, at);
    this.readState();
  }

  /** Does this event to the board, moves on, and returns it. */
  playOn(board: Board): number {
    const { timeNs, event } = this;
    applyEvent(board, timeNs, event);
    this.next();
    return event;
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
    if (this.event === EVENT.checkpoint) this.readState();
  }

  private readState(): void {
    this.state = Array.from({ length: this.numbers.read() }, () => this.numbers.read());
    this.pairs = [];
  }
}
