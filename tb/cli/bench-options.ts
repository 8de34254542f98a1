import type { Font } from '../../rtl/fonts/font.ts';
import type { BenchOptions } from '../bench/options.ts';
import { LIMITS } from '../input/limits.ts';
import { withSetupOf } from './after.ts';
import type { BenchFlags } from './flags.ts';
import { readText } from './read-input.ts';

/** Each file's glyphs lie over those of the files before it. */
export async function loadFont(files: string[] = []): Promise<Font | undefined> {
  if (files.length === 0) return undefined;
  const { parseFont } = await import('../input/fonts/parse-font.ts');
  return files
    .map((file) => parseFont(readText(file, LIMITS.fontBytes), file))
    .reduce((fallback, font) => ({ ...font, fallback }));
}

export async function benchOptionsOf(flags: BenchFlags & { after?: string }): Promise<BenchOptions> {
  const { module, bus, busy, address, backpack, io } = flags;
  const options: BenchOptions = {
    module,
    bus,
    busy,
    address,
    backpack,
    io,
    clockHz: flags.clock,
    externalClockHz: flags.externalClock,
    maxTimeNs: flags.maxTime,
    corners: flags.corner,
    font: await loadFont(flags.font),
  };
  return flags.after === undefined ? options : withSetupOf(flags.after, options);
}
