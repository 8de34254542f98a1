/** A stand-in for the npm package `onoff`, whose GPIO lines are a bench's pins. */
import type { Bench } from '../../bench/bench.ts';
import type { PinName } from '../../board/pins.ts';
import type { AdapterOptions } from './driver-time.ts';
import { type Callback, callBack, promised, systemError } from './node-style.ts';
import { type Bit, type Line, SysfsLines } from './onoff-lines.ts';

const DIRECTIONS = ['in', 'out', 'high', 'low'] as const;
const EDGES = ['none', 'rising', 'falling', 'both'] as const;
type Direction = (typeof DIRECTIONS)[number];
type Edge = (typeof EDGES)[number];

interface GpioOptions {
  activeLow?: boolean;
  reconfigureDirection?: boolean;
  debounceTimeout?: number;
}

export interface GpioClass {
  new (gpio: number, direction: Direction, edge?: Edge | GpioOptions, options?: GpioOptions): Pick<Gpio, keyof Gpio>;
  HIGH: 1;
  LOW: 0;
  accessible: boolean;
}

/** `wiring` gives the GPIO number of each connected pin. Other GPIO lines, such as a backlight's, lead nowhere. */
export function onoffAdapter(
  bench: Bench,
  wiring: Partial<Record<PinName, number>>,
  options: AdapterOptions = {},
): { Gpio: GpioClass } {
  const lines = new SysfsLines(bench, wiring, options);
  return {
    Gpio: class extends Gpio {
      constructor(...args: ConstructorParameters<GpioClass>) {
        super(lines, ...args);
      }
    },
  };
}

class Gpio {
  static HIGH = 1 as const;
  static LOW = 0 as const;
  static accessible = true;
  readonly #line: Line;
  #isOpen = true;

  constructor(lines: SysfsLines, ...[gpio, direction, edge, options]: ConstructorParameters<GpioClass>) {
    if (!/^\d+$/.test(`${gpio}`)) throw systemError('EINVAL');
    const { activeLow, reconfigureDirection = true } = options ?? (typeof edge === 'object' ? edge : null) ?? {};
    this.#line = lines.export(Number(gpio));
    if (typeof activeLow === 'boolean') this.setActiveLow(activeLow);
    if (reconfigureDirection || this.direction() !== (direction === 'in' ? 'in' : 'out')) this.setDirection(direction);
    if (edge && typeof edge !== 'object' && direction === 'in') this.setEdge(edge);
  }

  direction(): Direction {
    return this.#exported.level === undefined ? 'in' : 'out';
  }

  /** `high` and `low` are the levels on the wire, whatever `activeLow` is. */
  setDirection(direction: Direction): void {
    if (!DIRECTIONS.includes(direction)) throw systemError('EINVAL');
    this.#exported.drive(direction === 'in' ? undefined : direction === 'high' ? 1 : 0);
  }

  edge(): Edge {
    return this.#exported.edge as Edge;
  }

  setEdge(edge: Edge): void {
    if (!EDGES.includes(edge)) throw systemError('EINVAL');
    if (edge !== 'none' && this.direction() === 'out') throw systemError('EIO');
    this.#exported.edge = edge;
  }

  activeLow(): boolean {
    return this.#exported.activeLow;
  }

  setActiveLow(invert: boolean): void {
    this.#exported.activeLow = Boolean(invert);
  }

  readSync(): Bit {
    if (!this.#isOpen) throw systemError('EBADF');
    return this.#seen(this.#line.sense());
  }

  /** As in onoff, anything but the number 1 is low. */
  writeSync(value: number): void {
    if (!this.#isOpen) throw systemError('EBADF');
    if (this.#line.level === undefined) throw systemError('EPERM');
    this.#line.drive(this.#seen(value === 1 ? 1 : 0));
  }

  read(callback: Callback<[Bit]>): void;
  read(): Promise<Bit>;
  read(callback?: Callback<[Bit]>): Promise<Bit> | undefined {
    if (!callback) return promised(() => this.readSync());
    callBack<[Bit]>(callback, () => [this.readSync()]);
  }

  write(value: number, callback: Callback): void;
  write(value: number): Promise<void>;
  write(value: number, callback?: Callback): Promise<void> | undefined {
    if (!callback) return promised(() => this.writeSync(value));
    callBack<[]>(callback, () => {
      this.writeSync(value);
      return [];
    });
  }

  /** No pin of a display interrupts its host, so a watcher is never called. */
  watch(_callback: Callback<[Bit]>): void {}
  unwatch(_callback?: Callback<[Bit]>): void {}
  unwatchAll(): void {}

  unexport(): void {
    if (!this.#isOpen) throw systemError('EBADF');
    this.#isOpen = false;
    this.#line.unexport();
  }

  get #exported(): Line {
    if (!this.#line.isExported) throw systemError('ENOENT');
    return this.#line;
  }

  #seen(level: Bit): Bit {
    return Boolean(level) !== this.#line.activeLow ? 1 : 0;
  }
}
