/** Lines that a program has claimed, under either ABI. Values here are logical: active-low lines are inverted. */
import { refuseIf } from '../errno.ts';
import type { BoardRefusals } from './board-refusals.ts';
import { type Caller, type OpenFile, type StructRequests, structIoctl } from './device.ts';
import { BIASES, FLAG, type GpioLines, type LineChange } from './gpio-lines.ts';

export const MOST_REQUESTED = 64;

const DIRECTIONS = FLAG.input | FLAG.output;
const DRIVES = FLAG.openDrain | FLAG.openSource;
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

/** What a request's descriptor takes. With `encode`, edges can be read from it. */
export interface LineCalls extends Pick<OpenFile, 'lineWrites'> {
  requests: StructRequests;
  encode?(edge: Edge): Buffer;
}

/** What the devices of both ABIs, and sysfs, work on. */
export interface GpioChip {
  gpio: GpioLines;
  refusals: BoardRefusals;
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
  private unwatch: (() => void)[] = [];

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
      chip.refusals.claimed(offset);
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
    const { gpio } = this.chip;
    const changes: LineChange[] = [];
    this.offsets.forEach((offset, at) => {
      if (values[at] === undefined) return;
      refuseIf(!(gpio.lines[offset].flags & FLAG.output), 'EPERM');
      changes.push([offset, { isHigh: values[at] !== this.isActiveLow(offset) }]);
    });
    gpio.change(changes);
  }

  /** Gives the program the request's descriptor. */
  install(caller: Caller, { requests, lineWrites, encode }: LineCalls): Promise<number> {
    const onEvents: OpenFile['onEvents'] = encode && ((queue) => this.watchEdges((edge) => queue(encode(edge))));
    return caller.install({
      ioctl: structIoctl(requests, 'EINVAL'),
      lineWrites,
      onEvents,
      close: () => this.release(),
    });
  }

  release(): void {
    for (const unwatch of this.unwatch) unwatch();
    for (const offset of this.offsets) this.chip.gpio.free(offset);
  }

  private watchEdges(listener: (edge: Edge) => void): void {
    const { chip } = this;
    this.unwatch = this.offsets.map((offset) =>
      chip.gpio.watch(offset, (isHigh) => {
        const { flags } = lineAt(chip, offset);
        const rose = isHigh !== this.isActiveLow(offset);
        if (!(flags & (rose ? FLAG.rising : FLAG.falling))) return;
        listener({ offset, id: rose ? 1 : 2, timestampNs: chip.timestampNs(Boolean(flags & FLAG.realTime)) });
      }),
    );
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
