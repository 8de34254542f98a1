import { type Bench, createBench, type Result } from '../bench/bench.ts';
import { type BenchOptions, resolveOptions } from '../bench/options.ts';
import { printable } from '../input/input-error.ts';
import { formatTime } from '../input/quantities.ts';
import { reach } from '../observe/diagnostics.ts';
import { type Connections, formatPinMap } from '../stimulus/pin-map.ts';
import type { ScriptResult } from '../stimulus/script/run-script.ts';
import type { Failure } from '../stimulus/script/script-runner.ts';
import { afterScript } from './after.ts';
import { EXIT } from './exit.ts';
import { type BenchFlags, failingSeverity, type RunFlags } from './flags.ts';
import { LogPrinter } from './log.ts';
import { OutputFiles } from './output-files.ts';
import { startPictures } from './pictures.ts';
import { takeSteps } from './progress.ts';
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
  start(bench: Bench, files: OutputFiles): Drive;
}

export interface Drive {
  /** Does the work, a few milliseconds of it at each step. */
  steps(): Iterable<unknown>;
  /** Asked once the bench has finished. */
  failures?(): Failure[];
}

export function verdictOf(result: Result, failures: Failure[], flags: BenchFlags): ScriptResult {
  const { formatVersion, module, bus, timeNs, ...shown } = result;
  const failOn = failingSeverity(flags);
  const ok = failures.length === 0 && !(failOn && reach(result.diagnostics, failOn));
  return { formatVersion, module, bus, timeNs, ok, ...shown, failures };
}

/** Runs a job with all the outputs that the flags ask for, prints the result and sets the exit status. */
export async function runJob(job: Job, flags: RunFlags): Promise<void> {
  resolveOptions(job.options);
  const startAfter = flags.after === undefined ? undefined : afterScript(flags.after, job.options);
  const files = new OutputFiles([job.file, flags.font ?? [], flags.after ?? [], job.alsoReads ?? []].flat());
  const log = flags.log ? new LogPrinter(flags) : undefined;
  try {
    const waves = openWaves(flags, files);
    const bench = createBench({ ...job.options, log: log?.add, ...waves.options });
    const pictures = await startPictures(flags, bench, files);
    const play = (drive: Drive) => takeSteps(drive.steps(), bench, !flags.live && !flags.log);

    const startUp = startAfter?.(bench);
    const drive = !startUp || (await play(startUp)) ? job.start(bench, files) : undefined;
    const isWhole = drive !== undefined && (await play(drive));
    const stoppedNs = bench.timeNs;
    const shown = bench.finish();
    const failures = [startUp, drive].flatMap((part) => part?.failures?.() ?? []);
    const { connections } = job;
    const result = { ...verdictOf(shown, failures, flags), ...(connections && { connections }) };
    log?.flush();
    pictures.finish(result);
    files.commit();
    const opener = waves.finish(bench);

    if (!isWhole) {
      console.error([`Interrupted at ${formatTime(stoppedNs)}.`, ...opener].join('\n'));
    } else if (flags.json) {
      console.log(JSON.stringify(result, undefined, 2));
    } else {
      const findings = [
        ...describeDiagnostics(result.diagnostics, flags),
        ...result.failures.map((failure) => describeFailure(failure, job.file)),
      ];
      const wiring = connections ? [paint().dim(printable(`connected: ${formatPinMap(connections, ', ')}`))] : [];
      console.log([pictures.draw(result), summaryOf(result), ...wiring, ...findings, ...opener].join('\n'));
    }
    process.exitCode = isWhole ? (result.ok ? EXIT.done : EXIT.failed) : EXIT.interrupted;
  } finally {
    log?.flush();
    files.discard();
  }
}
