import type { Font } from '../../rtl/fonts/font.ts';
import type { BenchOptions } from '../bench/options.ts';
import { LIMITS } from '../input/limits.ts';
import { setupAfter } from './after.ts';
import type { BenchFlags } from './flags.ts';
import { readText } from './read-input.ts';

export async function loadFont(file: string | undefined): Promise<Font | undefined> {
  if (file === undefined) return undefined;
  const { parseFont } = await import('../input/fonts/parse-font.ts');
  return parseFont(readText(file, LIMITS.fontBytes), file);
}

export async function benchOptionsOf(flags: BenchFlags & { after?: string }): Promise<BenchOptions> {
  const {
    module,
    bus,
    busy,
    address,
    backpack,
    clock: clockHz,
    externalClock: externalClockHz,
    maxTime: maxTimeNs,
  } = flags;
  const options: BenchOptions = {
    module,
    bus,
    busy,
    address,
    backpack,
    clockHz,
    externalClockHz,
    maxTimeNs,
    font: await loadFont(flags.font),
  };
  const unsaid = Object.entries(setupAfter(flags.after)).filter(
    ([name]) => options[name as keyof BenchOptions] === undefined,
  );
  return { ...options, ...Object.fromEntries(unsaid) };
}
