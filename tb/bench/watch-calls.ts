import type { Frame } from '../board/glass/frame.ts';
import type { Glass } from '../board/glass/glass.ts';
import type { PinName } from '../board/pins.ts';
import { type RamContents, ramContents } from '../board/ram-contents.ts';
import { InputError } from '../input/input-error.ts';
import { formatTime } from '../input/quantities.ts';
import type { LiveSignal, Signals } from '../observe/waves/signals.ts';
import { HostCalls } from './host-calls.ts';
import { levelNamed } from './raw-pins.ts';
import { nanosecondsIn } from './requirements.ts';
import { checkMethodsOf } from './signatures.ts';
import { isPromise } from './steps.ts';

export interface TimedFrame extends Frame {
  /** When its scan ended. */
  timeNs: number;
}

/** A signal's new value, which is a bigint if the signal has more than 53 bits. */
export interface Change<Level = number> {
  timeNs: number;
  value: Level;
}

const MOST_BITS_IN_A_NUMBER = 53;

const levelOf = (signal: LiveSignal) => (signal.width > MOST_BITS_IN_A_NUMBER ? signal.read() : Number(signal.read()));

/** The calls of a bench that look at the module, now or as time passes. They cause no traffic. */
export abstract class WatchCalls extends HostCalls {
  /** @internal */
  abstract readonly glass: Glass;
  /** @internal */
  protected abstract readonly signals: Signals;

  /** The level on a wire of the connector, whoever drives it. */
  pin(name: PinName | 'd'): number {
    return levelNamed(this.board, name);
  }

  /** Any signal, by its path in the waveforms: `panel.com0`, `us2066.address.AC`, or just `address.AC`. */
  signal(path: string): number {
    const level = levelOf(this.signals.at(path));
    if (typeof level === 'number') return level;
    throw new InputError(`${path} is too wide for a number; use wideSignal()`);
  }

  /** The same, for one as wide as `seg`. */
  wideSignal(path: string): bigint {
    return this.signals.at(path).read();
  }

  /** What DDRAM, CGRAM and graphic RAM hold now. */
  ram(): RamContents {
    return ramContents(this.board);
  }

  /** A list that is empty now, and gains each change of the signal during all later calls. */
  changes<Level extends number | bigint = number>(path: string): Change<Level>[] {
    const signal = this.signals.at(path);
    const changes: Change<Level>[] = [];
    signal.watch(() => changes.push({ timeNs: this.timeNs, value: levelOf(signal) as Level }));
    return changes;
  }

  /** Lets time pass up to the instant at which a signal has a value, or passes a test. It throws at the limit. */
  waitUntil<Level extends number | bigint = number>(
    path: string,
    wanted: number | bigint | ((value: Level) => unknown),
    limit: number | string = '10s',
  ): this {
    const [signal, limitNs] = [this.signals.at(path), nanosecondsIn(limit)];
    const holds = typeof wanted === 'function' ? testOf(signal, wanted) : equalityOf(signal, wanted, path);
    let isMet = holds();
    if (isMet) return this;
    const unwatch = signal.watch(() => {
      isMet ||= holds();
    });
    try {
      this.passUntil(limitNs, () => isMet);
    } finally {
      unwatch();
    }
    if (isMet) return this;
    const aim = typeof wanted === 'function' ? `pass ${wanted}` : `become ${wanted}`;
    throw new Error(`${path} did not ${aim} within ${formatTime(limitNs)}; it is ${signal.read()}`);
  }

  /** Lets a time pass, and returns every whole frame in it. */
  frames(time: number | string): TimedFrame[] {
    const frames: TimedFrame[] = [];
    const unwatch = this.glass.watch((frame, timeNs) => frame.frameHz > 0 && frames.push({ ...frame, timeNs }));
    try {
      this.wait(time);
    } finally {
      unwatch();
    }
    return frames;
  }

  /** @internal */
  protected passUntil(limitNs: number, isDone: () => boolean): void {
    this.board.advanceTo(this.timeNs + limitNs, isDone);
    this.flushed();
    this.board.checkTime(this.timeNs);
  }
}
checkMethodsOf(WatchCalls);

function equalityOf(signal: LiveSignal, wanted: number | bigint, path: string): () => boolean {
  const level = typeof wanted === 'bigint' || Number.isInteger(wanted) ? BigInt(wanted) : -1n;
  if (level >> BigInt(signal.width) === 0n) return () => signal.read() === level;
  throw new InputError(`${path} can never be ${wanted}, since its width is ${signal.width}`);
}

function testOf<Level>(signal: LiveSignal, test: (value: Level) => unknown): () => boolean {
  return () => {
    const verdict = test(levelOf(signal) as Level);
    if (isPromise(verdict)) throw new InputError('the test of waitUntil() must answer at once, so it cannot be async');
    return Boolean(verdict);
  };
}
