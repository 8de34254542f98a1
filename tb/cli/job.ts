import { type Bench, createBench, type Result } from '../bench/bench.ts';
import type { Play } from '../bench/first-boot.ts';
import { type BenchOptions, resolveOptions } from '../bench/options.ts';
import type { Frame } from '../board/glass/frame.ts';
import { printable } from '../input/input-error.ts';
import { formatTime } from '../input/quantities.ts';
import { addHint, reach } from '../observe/diagnostics.ts';
import { type Connections, formatPinMap } from '../stimulus/pin-map.ts';
import type { ScriptResult } from '../stimulus/script/run-script.ts';
import type { Failure } from '../stimulus/script/script-runner.ts';
import { boot, startOf } from './drives.ts';
import { EXIT } from './exit.ts';
import { type BenchFlags, failingSeverity, type RunFlags } from './flags.ts';
import { LogPrinter } from './log.ts';
import { OutputFiles } from './output-files.ts';
import { startPictures } from './pictures.ts';
import { type Progress, takeSteps } from './progress.ts';
import { describeDiagnostics, describeFailure, paint, summaryOf } from './report.ts';
import { openWaves } from './waves.ts';

/** Something that drives a bench: a script, a capture or firmware. */
export interface Job {
  /** The file that it comes from. */
  file: string;
  options: BenchOptions;
  /** Other files that it reads, which no output may replace. */
  alsoReads?: string[];
  /** What each pin was given, if the host is not the bench's own. */
  connections?: Connections;
  /** A script's text, and the options that override its set-up. */
  script?: { text: string; options: BenchOptions };
  /** It may be started on many benches. Only the run whose outputs the user wants gets `files`. */
  start(bench: Bench, files?: OutputFiles): Drive;
}

export interface Drive {
  /** Does the work, a few milliseconds of it at each step. */
  steps(): Iterable<unknown>;
  /** Asked once the bench has finished. */
  failures?(): Failure[];
  /** A likely cause of the run's warnings, if it has one. */
  hint?(): string | undefined;
}

/** More work for when the run is over, which adds to its result. It is made before the run, so that it can watch. */
export type PostRun = (
  bench: Bench,
  play: Play,
) => {
  progress: Progress;
  steps(): Iterable<unknown>;
  amend(result: ScriptResult): ScriptResult;
  describe(ordinary: ScriptResult, draw: (frame: Frame) => string): string[];
};

export function verdictOf(result: Result, failures: Failure[], flags: BenchFlags): ScriptResult {
  const { formatVersion, module, bus, timeNs, ...shown } = result;
  const failOn = failingSeverity(flags);
  const ok = failures.length === 0 && !(failOn && reach(result.diagnostics, failOn));
  return { formatVersion, module, bus, timeNs, ok, ...shown, failures };
}

/** Runs a job with all the outputs that the flags ask for, prints the result and sets the exit status. */
export async function runJob(job: Job, flags: RunFlags, postRun?: PostRun): Promise<void> {
  resolveOptions(job.options);
  const start = startOf(job, flags.after);
  const files = new OutputFiles([job.file, flags.font ?? [], flags.after ?? [], job.alsoReads ?? []].flat());
  const log = flags.log ? new LogPrinter(flags) : undefined;
  try {
    const waves = openWaves(flags, files);
    const options = { ...job.options, log: log?.add, ...waves.options };
    const page =
      flags.html === undefined
        ? undefined
        : (await import('./html.ts')).startPage(files.open(flags.html), job, options, flags);
    const bench = page?.bench ?? createBench(options);
    const pictures = await startPictures(flags, bench, files);
    const more = postRun?.(bench, (other) => start(other).steps());

    const drive = boot(start, bench, files);
    const isWhole = await takeSteps(drive.steps(), bench, !flags.live && !flags.log);
    const stoppedNs = bench.timeNs;
    page?.endInput();
    const shown = bench.finish();
    addHint(shown.diagnostics, drive.hint());
    const { connections } = job;
    const ordinary = { ...verdictOf(shown, drive.failures(), flags), ...(connections && { connections }) };
    log?.flush();
    pictures.finish(ordinary);
    const pageOpener = page?.finish(ordinary) ?? [];
    files.commit();
    const opener = [...waves.finish(bench), ...pageOpener];
    const isDone = isWhole && (!more || (await takeSteps(more.steps(), more.progress, true)));
    const result = more?.amend(ordinary) ?? ordinary;

    if (!isDone) {
      console.error(
        [`Interrupted ${isWhole ? 'after the run' : `at ${formatTime(stoppedNs)}`}.`, ...opener].join('\n'),
      );
    } else if (flags.json) {
      console.log(JSON.stringify(result, undefined, 2));
    } else {
      const findings = [
        ...describeDiagnostics(result.diagnostics, flags),
        ...result.failures.map((failure) => describeFailure(failure, job.file)),
      ];
      const wiring = connections ? [paint().dim(printable(`connected: ${formatPinMap(connections, ', ')}`))] : [];
      const added = more?.describe(ordinary, pictures.draw) ?? [];
      console.log([pictures.draw(result), summaryOf(result), ...wiring, ...findings, ...opener, ...added].join('\n'));
    }
    process.exitCode = isDone ? (result.ok ? EXIT.done : EXIT.failed) : EXIT.interrupted;
  } finally {
    log?.flush();
    files.discard();
  }
}
