/** What our own VCDs hold beside the pins, so that they replay to the same result. */

import type { BenchOptions } from '../../bench/options.ts';
import { backpackNamed } from '../../board/backpack-order.ts';
import { isPath } from '../../board/modules/module-file.ts';
import type { Capture, Tap } from './capture.ts';

/** Signals of the scope `bench`, which ride in the pin word above the pins. */
export const BENCH_SIGNAL = { vdd: 1 << 20, vcc: 1 << 21, input_ended: 1 << 22, v16: 1 << 23 } as const;

type Settings = Pick<BenchOptions, 'module' | 'bus' | 'address' | 'busy' | 'backpack' | 'io'>;

/** The settings of the run that wrote the file; undefined for another tool's. */
export function recordedSettings({ remarks = '' }: Capture): Settings | undefined {
  const found = /^oled-rtl module=(\S+) bus=(\S+) address=(\w+) busy=(accept|drop)(?: backpack=(\S+))?/m.exec(remarks);
  if (!found) return undefined;
  const [, module, bus, address, busy, expander] = found;
  const io = / io=(\S+)/.exec(remarks)?.[1];
  const backpack = expander === undefined ? undefined : backpackNamed(expander);
  // A capture names no file for us to read.
  if (isPath(module) && !module.startsWith('{')) return undefined;
  return { module, bus, address: Number.parseInt(address, 16), busy: busy as Settings['busy'], backpack, io };
}

export function benchTaps(capture: Capture): Tap[] {
  if (!recordedSettings(capture)) return [];
  return Object.entries(BENCH_SIGNAL).flatMap(([name, pin]) => {
    const channel = capture.channels.find((channel) => channel.name === name && channel.scope.join() === 'bench');
    return channel ? [{ signal: channel.signal, bit: 0, pin, eager: name !== 'input_ended' }] : [];
  });
}
