/** What our own VCDs hold beside the pins, so that they replay to the same result. */

import type { BenchOptions } from '../../bench/options.ts';
import { backpackNamed } from '../../board/backpack-order.ts';
import { moduleNamed } from '../../board/chips/modules.ts';
import { CORNERS, obstacleTo, resetsHost } from '../../board/corners.ts';
import { isPath } from '../../board/modules/module-file.ts';
import { type BusName, SUPPLIES } from '../../board/pins.ts';
import type { Capture, Tap } from './capture.ts';

/** Signals of the scope `bench`, which ride in the pin word above the pins. */
export const BENCH_SIGNAL = {
  vdd: 1 << 20,
  vcc: 1 << 21,
  input_ended: 1 << 22,
  v16: 1 << 23,
  host_restarted: 1 << 24,
} as const;

type Settings = Pick<BenchOptions, 'module' | 'bus' | 'address' | 'busy' | 'backpack' | 'io' | 'corners' | 'startsOff'>;

/** The settings of the run that wrote the file; undefined for another tool's. */
export function recordedSettings({ remarks = '' }: Capture): Settings | undefined {
  const found = /^oled-rtl module=(\S+) bus=(\S+) address=(\w+) busy=(accept|drop)(?: backpack=(\S+))?/m.exec(remarks);
  if (!found) return undefined;
  const [, module, bus, address, busy, expander] = found;
  const io = / io=(\S+)/.exec(remarks)?.[1];
  const corners = /^oled-rtl .* corners=(\S+)/m.exec(remarks)?.[1].split(',');
  const backpack = expander === undefined ? undefined : backpackNamed(expander);
  // A capture names no file for us to read.
  if (isPath(module) && !module.startsWith('{')) return undefined;
  const supply = { io, ...(/^oled-rtl .* vdd=off/m.test(remarks) && { startsOff: true }) };
  return {
    module,
    bus,
    address: Number.parseInt(address, 16),
    busy: busy as Settings['busy'],
    backpack,
    corners,
    ...supply,
  };
}

export function benchTaps(capture: Capture): Tap[] {
  if (!recordedSettings(capture)) return [];
  return Object.entries(BENCH_SIGNAL).flatMap(([name, pin]) => {
    const channel = capture.channels.find((channel) => channel.name === name && channel.scope.join() === 'bench');
    return channel ? [{ signal: channel.signal, bit: 0, pin, eager: SUPPLIES.some((supply) => supply === name) }] : [];
  });
}

/** When the host began its second run, if the file holds a reset of the host. */
export function restartNsOf(capture: Capture): number | undefined {
  const taps = benchTaps(capture).filter(({ pin }) => pin === BENCH_SIGNAL.host_restarted);
  if (taps.length === 0) return undefined;
  let wasCold = false;
  for (const { timeNs, levels } of capture.samples(taps, 0)) {
    if (levels & BENCH_SIGNAL.host_restarted) return wasCold ? timeNs : undefined;
    wasCold = true;
  }
  return undefined;
}

/** The user's corners replace the recorded ones, but a reset of the host that is in the file stays, unless they name another. */
export function cornersFor(settings: BenchOptions, recorded: readonly string[] = [], hasRestart = false): string[] {
  const module = moduleNamed(settings.module);
  const applies = (name: string) =>
    CORNERS.some((corner) => corner === name && !obstacleTo(corner, module, settings.bus as BusName));
  const corners = settings.corners ?? recorded.filter((name) => !resetsHost(name) && applies(name));
  return [...corners, ...(hasRestart && !corners.some(resetsHost) ? recorded.filter(resetsHost) : [])];
}
