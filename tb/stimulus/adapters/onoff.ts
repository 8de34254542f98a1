/** A stand-in for the npm package `onoff`, whose GPIO lines are a bench's pins. */
import type { Bench } from '../../bench/bench.ts';
import { BUS_PINS, DATA, DATA_RELEASED, PIN, type PinName } from '../../board/pins.ts';
import { choose } from '../../input/choose.ts';
import { requiredPins, restingLevels } from '../wiring.ts';
import { type AdapterOptions, type Callback, callBack, onDriverTime } from './driver-time.ts';

type Bit = 0 | 1;
type Direction = 'in' | 'out' | 'high' | 'low';
interface GpioOptions {
  activeLow?: boolean;
}

/** The GPIO lines of one adapter, by their masks in the pin word. */
interface Lines {
  pinOf: Map<number, number>;
  access(pin: number, level?: Bit): void;
  sense(pin: number): Bit;
}

/** The time assumed for each access to a line. */
const ACCESS_NS = 1000;
const OPEN_DRAIN = PIN.scl | PIN.sda;

/** `wiring` gives the GPIO number of each connected pin. Other GPIO lines, such as a backlight's, lead nowhere. */
export function onoffAdapter(bench: Bench, wiring: Partial<Record<PinName, number>>, options: AdapterOptions = {}) {
  const { board } = bench;
  const during = onDriverTime(bench, options);
  const pinOf = new Map(
    Object.entries(wiring).map(([pin, gpio]) => [gpio, PIN[choose('pin', pin, BUS_PINS[board.bus])]]),
  );
  // An adapter for the reset pin alone leaves the bus to another.
  if (requiredPins(board.bus).some((pin) => pin in wiring)) {
    board.drive(restingLevels(board.bus, 'cs' in wiring ? PIN.cs : 0));
  }
  let outputs = 0;

  /** One access to a line. An input keeps its level, unless it is pulled up. */
  function access(pin: number, level?: Bit): void {
    during(() => {
      outputs = level === undefined ? outputs & ~pin : outputs | pin;
      let word = board.hostPins;
      if (level === 0) word &= ~pin;
      else word |= level ? pin : pin & OPEN_DRAIN;
      if (pin & DATA) word = outputs & DATA ? word & ~DATA_RELEASED : word | DATA_RELEASED;
      board.drive(word);
      bench.wait(ACCESS_NS);
    });
  }

  function sense(pin: number): Bit {
    return during(() => {
      bench.wait(ACCESS_NS);
      return (board.chipDrives & pin ? board.chipLevels : board.levels) & pin ? 1 : 0;
    });
  }

  const lines: Lines = { pinOf, access, sense };
  return { Gpio: Object.assign(Gpio.bind(null, lines), { HIGH: 1, LOW: 0, accessible: true }) };
}

export class Gpio {
  readonly #lines: Lines;
  readonly #pin: number;
  #inverted: boolean;
  /** Undefined for an input. */
  #level?: Bit;

  constructor(lines: Lines, gpio: number, direction: Direction, edge?: string | GpioOptions, options?: GpioOptions) {
    this.#lines = lines;
    this.#pin = lines.pinOf.get(Number(gpio)) ?? 0;
    this.#inverted = Boolean((typeof edge === 'object' ? edge : options)?.activeLow);
    this.setDirection(direction);
  }

  direction(): Direction {
    return this.#level === undefined ? 'in' : 'out';
  }

  setDirection(direction: Direction): void {
    this.#level = direction === 'in' ? undefined : direction === 'high' ? 1 : 0;
    this.#lines.access(this.#pin, this.#level);
  }

  activeLow(): boolean {
    return this.#inverted;
  }

  setActiveLow(inverted: boolean): void {
    this.#inverted = inverted;
  }

  readSync(): Bit {
    return this.#seen(this.#level ?? this.#lines.sense(this.#pin));
  }

  /** As in onoff, anything but the number 1 is low. */
  writeSync(value: number): void {
    if (this.#level === undefined) throw Object.assign(new Error('EPERM: this GPIO is an input'), { code: 'EPERM' });
    this.#level = this.#seen(value === 1 ? 1 : 0);
    this.#lines.access(this.#pin, this.#level);
  }

  read(callback?: Callback<[Bit]>): Promise<Bit> | undefined {
    if (!callback) return new Promise((resolve) => resolve(this.readSync()));
    callBack<[Bit]>(callback, () => [this.readSync()]);
  }

  write(value: number, callback?: Callback): Promise<void> | undefined {
    if (!callback) return new Promise((resolve) => resolve(this.writeSync(value)));
    callBack<[]>(callback, () => {
      this.writeSync(value);
      return [];
    });
  }

  /** No pin of a display interrupts its host, so a watcher is never called. */
  watch(): void {}
  unwatch(): void {}
  unwatchAll(): void {}
  unexport(): void {}

  #seen(level: Bit): Bit {
    return Boolean(level) !== this.#inverted ? 1 : 0;
  }
}
