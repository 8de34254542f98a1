import type { Font } from '../../rtl/fonts/font.ts';
import type { BenchOptions } from '../bench/options.ts';
import { InputError } from '../input/input-error.ts';
import { LIMITS } from '../input/limits.ts';
import { withSetupOf } from '../stimulus/script/prelude.ts';
import type { ScriptFile } from '../stimulus/script/script.ts';
import type { BenchFlags, RunFlags } from './flags.ts';
import { readScript, readText, STANDARD_INPUT } from './read-input.ts';

/** Each file's glyphs lie over those of the files before it. */
export async function loadFont(files: string[] = []): Promise<Font | undefined> {
  if (files.length === 0) return undefined;
  const { parseFont } = await import('../input/fonts/parse-font.ts');
  return files
    .map((file) => parseFont(readText(file, LIMITS.fontBytes), file))
    .reduce((fallback, font) => ({ ...font, fallback }));
}

export async function flaggedOptions(flags: BenchFlags): Promise<BenchOptions> {
  const { module, bus, busy, address, backpack, io, corner: corners } = flags;
  const { clock: clockHz, externalClock: externalClockHz, maxTime: maxTimeNs } = flags;
  const font = await loadFont(flags.font);
  return { module, bus, busy, address, backpack, io, clockHz, externalClockHz, maxTimeNs, corners, font };
}

export function preludeOf({ after }: RunFlags): ScriptFile | undefined {
  if (after === STANDARD_INPUT) throw new InputError('--after takes a file, not standard input');
  return after === undefined ? undefined : readScript(after);
}

/** For an input that is no script: what the flags and the script of `--after` say of the bench, and that script. */
export async function setupOf(flags: RunFlags): Promise<{ chosen: BenchOptions; prelude?: ScriptFile }> {
  const [flagged, prelude] = [await flaggedOptions(flags), preludeOf(flags)];
  return { chosen: withSetupOf(prelude, flagged), prelude };
}
