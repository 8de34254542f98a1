import { statSync } from 'node:fs';
import type { Bench } from '../bench/bench.ts';
import type { BenchOptions } from '../bench/options.ts';
import { InputError, printable } from '../input/input-error.ts';
import { shellWord } from '../input/shell-word.ts';
import {
  checkWaveFile,
  companionsOf,
  overviewPathOf,
  viewPathOf,
  type WaveFile,
  writeViews,
} from '../observe/waves/wave-files.ts';
import { WAVE_FORMATS } from '../observe/waves/waveforms.ts';
import type { RunFlags } from './flags.ts';
import type { OutputFiles } from './output-files.ts';
import { paint } from './report.ts';

const LARGE_VCD_BYTES = 50e6;

/** Opens the files that `--vcd` and `--fst` name. */
export function openWaves(flags: RunFlags, files: OutputFiles) {
  const { trace, from: fromNs, to: toNs } = flags;
  const narrowing = flags.html === undefined ? (trace ?? fromNs ?? toNs) : trace;
  if ((flags.vcd ?? flags.fst) === undefined && narrowing !== undefined) {
    const page = trace ? '' : ', or --html FILE';
    const what =
      flags.html === undefined
        ? '--trace, --from and --to narrow the waveforms, so they need'
        : 'a page has every signal, so --trace needs';
    throw new InputError(`${what} --vcd FILE or --fst FILE${page}`);
  }
  const options: BenchOptions = { trace, fromNs, toNs };
  const saved: WaveFile[] = [];
  for (const format of WAVE_FORMATS) {
    const path = flags[format];
    if (path === undefined) continue;
    const file = files.open(path);
    options[format] = Object.assign((bytes: Uint8Array) => file.write(bytes), { rewriteStart: file.rewriteStart });
    if (file.isRegular) saved.push(checkWaveFile({ format, path }));
  }
  for (const name of new Set(saved.flatMap(({ path }) => companionsOf(path)))) {
    files.reserve(name, 'the waveforms, whose view would replace it');
  }

  return {
    options,
    /** Writes the views, once the files are in place. Returns the lines that tell the user of them. */
    finish({ waveforms }: Bench): string[] {
      if (!waveforms || saved.length === 0) return [];
      const kept = writeViews(saved, waveforms);
      const last = saved[saved.length - 1];
      // The user's own view may name another file of waveforms.
      const opener = (view: string) =>
        paint().bold(`gtkwave ${(kept.includes(view) ? [last.path, view] : [view]).map(shellWord).join(' ')}`);
      return [
        ...kept.map((path) => paint().dim(`Your view ${printable(path)} is kept; delete it to get a new one.`)),
        `Open the waveforms with: ${opener(viewPathOf(last.path))}`,
        `See the whole run with:  ${opener(overviewPathOf(last.path))}`,
        ...hint(last),
      ];
    },
  };
}

function hint({ format, path }: WaveFile): string[] {
  const { size } = statSync(path);
  if (format !== 'vcd' || size < LARGE_VCD_BYTES) return [];
  const advice = '--fst FILE holds the same waveforms in about a thirtieth of that.';
  return [paint().dim(`${printable(path)} takes ${Math.round(size / 1e6)} MB. ${advice}`)];
}
