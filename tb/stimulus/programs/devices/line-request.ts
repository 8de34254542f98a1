/** Lines that a program has claimed, under either ABI. Values here are logical: active-low lines are inverted. */
import { refuseIf } from '../errno.ts';
import { type Caller, type OpenFile, type StructRequests, structIoctl } from './device.ts';
import { FLAG, type GpioLines } from './gpio-lines.ts';

export const MOST_REQUESTED = 64;

const DIRECTIONS = FLAG.input | FLAG.output;
const DRIVES = FLAG.openDrain | FLAG.openSource;
const BIASES = FLAG.pullUp | FLAG.pullDown | FLAG.noPull;
const EDGES = FLAG.rising | FLAG.falling;
const REQUESTABLE = DIRECTIONS | DRIVES | BIASES | EDGES | FLAG.activeLow | FLAG.realTime;

export interface LineConfig {
  flags: number;
  value: boolean;
  debounceUs?: number;
}

export interface Edge {
  offset: number;
  /** 1 for a rise and 2 for a fall, in both ABIs. */
  id: number;
  timestampNs: bigint;
}

/** What the devices of both ABIs work on. */
export interface GpioChip {
  gpio: GpioLines;
  timestampNs(isRealTime: boolean): bigint;
}

export function lineAt({ gpio }: GpioChip, offset: number) {
  refuseIf(offset >= gpio.lines.length);
  return gpio.lines[offset];
}

/** Reads the offsets with which each ABI's request begins. */
export function offsetsIn(struct: Buffer, count: number): number[] {
  refuseIf(count === 0 || count > MOST_REQUESTED);
  return Array.from({ length: count }, (_, at) => struct.readUInt32LE(4 * at));
}

export class LineRequest {
  private unwatch?: () => void;

  constructor(
    private readonly chip: GpioChip,
    readonly offsets: number[],
    consumer: string,
    configs: LineConfig[],
  ) {
    configs.forEach(checkConfig);
    for (const [at, offset] of offsets.entries()) {
      refuseIf(lineAt(chip, offset).flags & FLAG.used || offsets.indexOf(offset) < at, 'EBUSY');
    }
    for (const [at, offset] of offsets.entries()) {
      const line = lineAt(chip, offset);
      line.consumer = consumer || '?';
      line.flags |= FLAG.used | (configs[at].flags & FLAG.activeLow);
    }
    this.configure(configs);
  }

  /** A line that is given no direction stays as it is. */
  configure(configs: LineConfig[]): void {
    configs.forEach(checkConfig);
    this.chip.gpio.change(
      configs.flatMap(({ flags, value, debounceUs = 0 }, at) => {
        const isHigh = value !== Boolean(flags & FLAG.activeLow);
        return flags & DIRECTIONS ? [[this.offsets[at], { flags: flags | FLAG.used, isHigh, debounceUs }]] : [];
      }),
    );
  }

  get(): boolean[] {
    return this.chip.gpio.sample(this.offsets).map((isHigh, at) => isHigh !== this.isActiveLow(this.offsets[at]));
  }

  /** An undefined value leaves its line alone. */
  set(values: (boolean | undefined)[]): void {
    const given = [...this.offsets.entries()].filter(([at]) => values[at] !== undefined);
    for (const [, offset] of given) refuseIf(!(lineAt(this.chip, offset).flags & FLAG.output), 'EPERM');
    this.chip.gpio.change(given.map(([at, offset]) => [offset, { isHigh: values[at] !== this.isActiveLow(offset) }]));
  }

  /** Gives the program the request's descriptor. With `encode`, edges can be read from it. */
  install(caller: Caller, requests: StructRequests, encode?: (edge: Edge) => Buffer): Promise<number> {
    const onEvents: OpenFile['onEvents'] = encode && ((queue) => this.watchEdges((edge) => queue(encode(edge))));
    return caller.install({ ioctl: structIoctl(requests, 'EINVAL'), onEvents, close: () => this.release() });
  }

  private watchEdges(listener: (edge: Edge) => void): void {
    const { chip, offsets } = this;
    const levels = offsets.map((offset) => chip.gpio.isHigh(offset));
    this.unwatch = chip.gpio.watch(() => {
      for (const [at, offset] of offsets.entries()) {
        const { flags } = lineAt(chip, offset);
        if (!(flags & EDGES) || chip.gpio.isHigh(offset) === levels[at]) continue;
        levels[at] = !levels[at];
        const rose = levels[at] !== this.isActiveLow(offset);
        if (!(flags & (rose ? FLAG.rising : FLAG.falling))) continue;
        listener({ offset, id: rose ? 1 : 2, timestampNs: chip.timestampNs(Boolean(flags & FLAG.realTime)) });
      }
    });
  }

  /** An output goes on driving, as on a Raspberry Pi. */
  private release(): void {
    this.unwatch?.();
    for (const offset of this.offsets) {
      const line = lineAt(this.chip, offset);
      const floats = line.flags & (line.isHigh ? FLAG.openDrain : FLAG.openSource);
      Object.assign(line, { flags: floats ? FLAG.input : line.flags & DIRECTIONS, consumer: '', debounceUs: 0 });
    }
  }

  private isActiveLow(offset: number): boolean {
    return (lineAt(this.chip, offset).flags & FLAG.activeLow) !== 0;
  }
}

function checkConfig({ flags, debounceUs }: LineConfig): void {
  const hasSeveral = (group: number) => (flags & group & ((flags & group) - 1)) !== 0;
  refuseIf(flags > REQUESTABLE || flags & ~REQUESTABLE || [DIRECTIONS, DRIVES, BIASES].some(hasSeveral));
  refuseIf((flags & EDGES || debounceUs) && !(flags & FLAG.input));
  refuseIf(flags & DRIVES && !(flags & FLAG.output));
  refuseIf(flags & BIASES && !(flags & DIRECTIONS));
}
