/** `/sys/class/gpio`, after the kernel's drivers/gpio/gpiolib-sysfs.c. */
import { Errno, refuseIf } from '../errno.ts';
import type { OpenFile } from './device.ts';
import { FLAG } from './gpio-lines.ts';
import { type GpioChip, LineRequest, lineAt } from './line-request.ts';

export const SYSFS_GPIO = '/sys/class/gpio';
/** A Pi's lines are numbered from here since Linux 6.6, and were from 0 before. Both are taken. */
const NEWER_BASE = 512;
const EDGES = ['none', 'falling', 'rising', 'both'];

interface Attribute {
  show?(): string | number;
  store(text: string): void;
  /** The open files that are told of its changes. */
  watchers?: Set<() => void>;
}

/** Where the program sees that these files exist. */
export interface Listing {
  add(folder: string, names: string[]): void;
  remove(folder: string): void;
}

export class SysfsGpio {
  private readonly folders = new Map<string, Record<string, Attribute>>();
  private readonly exported = new Map<number, { release(): void }>();

  constructor(
    private readonly chip: GpioChip,
    private readonly listing: Listing,
  ) {
    this.add(SYSFS_GPIO, {
      export: { store: (text) => this.export(numberIn(text)) },
      unexport: { store: (text) => this.unexport(numberIn(text)) },
    });
  }

  open(path: string): OpenFile {
    const [, folder = '', name = ''] = /^(.*)\/(\w+)$/.exec(path) ?? [];
    const attributes = this.folders.get(folder);
    const attribute = attributes?.[name];
    if (!attribute) throw new Errno('ENOENT');
    const checkExported = () => refuseIf(this.folders.get(folder) !== attributes, 'ENODEV');
    const { watchers } = attribute;
    let shown = '';
    let watcher = () => {};
    return {
      offsets: 'text',
      writesLines: name === 'value',
      read(count, offset) {
        checkExported();
        if (!attribute.show) throw new Errno('EACCES');
        if (offset === 0) shown = `${attribute.show()}\n`;
        return [...Buffer.from(shown.slice(offset, offset + count))];
      },
      write(bytes, count) {
        checkExported();
        if (count > 0) attribute.store(String(bytes).split('\0')[0].replace(/\n$/, ''));
        return count;
      },
      onChange:
        watchers &&
        ((notify) => {
          watcher = notify;
          watchers.add(notify);
          // A file that has not been read yet counts as changed.
          notify();
        }),
      close: () => watchers?.delete(watcher),
    };
  }

  private add(folder: string, attributes: Record<string, Attribute>): void {
    this.folders.set(folder, attributes);
    this.listing.add(folder, Object.keys(attributes));
  }

  private export(number: number): void {
    const { gpio } = this.chip;
    const offset = number >= Math.max(NEWER_BASE, gpio.lines.length) ? number - NEWER_BASE : number;
    refuseIf(offset < 0);
    const request = new LineRequest(this.chip, [offset], 'sysfs', [{ flags: 0, value: false }]);
    const line = lineAt(this.chip, offset);
    let edge = EDGES[0];
    let unwatch: (() => void) | undefined;
    const watchers = new Set<() => void>();
    const onEdge = (isHigh: boolean) => {
      const rose = isHigh !== Boolean(line.flags & FLAG.activeLow);
      if (edge === 'both' || edge === (rose ? 'rising' : 'falling')) for (const notify of watchers) notify();
    };
    this.exported.set(number, {
      release() {
        unwatch?.();
        request.release();
      },
    });
    this.add(`${SYSFS_GPIO}/gpio${number}`, {
      value: { show: () => Number(request.get()[0]), store: (text) => request.set([numberIn(text) !== 0]), watchers },
      direction: {
        show: () => (line.flags & FLAG.output ? 'out' : 'in'),
        store(text) {
          refuseIf(!['in', 'out', 'low', 'high'].includes(text));
          // These levels are the wire's, even on a line that is active low.
          const activeLow = line.flags & FLAG.activeLow;
          const flags = activeLow | (text === 'in' ? FLAG.input : FLAG.output);
          request.configure([{ flags, value: (text === 'high') !== Boolean(activeLow) }]);
        },
      },
      active_low: {
        show: () => Math.sign(line.flags & FLAG.activeLow),
        store(text) {
          line.flags = numberIn(text) ? line.flags | FLAG.activeLow : line.flags & ~FLAG.activeLow;
        },
      },
      edge: {
        show: () => edge,
        store(text) {
          refuseIf(!EDGES.includes(text));
          edge = text;
          unwatch ??= gpio.watch(offset, onEdge);
        },
      },
    });
  }

  private unexport(number: number): void {
    const folder = `${SYSFS_GPIO}/gpio${number}`;
    refuseIf(!this.folders.delete(folder));
    this.listing.remove(folder);
    this.exported.get(number)?.release();
  }
}

/** As the kernel's `kstrtol` reads it, so `017` is 15. */
function numberIn(text: string): number {
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.exec(text) ?? [];
  refuseIf(!digits);
  return (sign === '-' ? -1 : 1) * Number(digits.replace(/^0(?=\d)/, '0o'));
}
