import type { Frame } from '../board/glass/frame.ts';
import { printable } from '../input/input-error.ts';
import { formatTime } from '../input/quantities.ts';
import { formatPinMap } from '../stimulus/pin-map.ts';
import { Run, type RunResult } from '../stimulus/run.ts';
import { EXIT } from './exit.ts';
import { failingSeverity, type RunFlags } from './flags.ts';
import { tellIdleFlags, tellLateStart } from './idle-flags.ts';
import type { Job } from './job.ts';
import { LogPrinter } from './log.ts';
import { OutputFiles } from './output-files.ts';
import { startPictures } from './pictures.ts';
import { type Progress, StopRequest, takeSteps } from './progress.ts';
import { describeDiagnostics, describeFailure, describeScreens, paint, summaryOf } from './report.ts';
import { checkClaimsOnOutput, reportStream } from './streams.ts';
import { openWaves } from './waves.ts';

/** More work for when the run is over, which adds to its result. It is made before the run, so that it can watch. */
export type PostRun = (run: Run) => {
  progress: Progress;
  steps(): Iterable<unknown>;
  amend(result: RunResult): RunResult;
  describe(ordinary: RunResult, draw: (frame: Frame) => string): string[];
};

/** Runs a job with all the outputs that the flags ask for, prints the result and sets the exit status. */
export async function runJob(job: Job, flags: RunFlags, postRun?: PostRun): Promise<void> {
  const files = new OutputFiles(job.alsoReads);
  const log = flags.log ? new LogPrinter(flags) : undefined;
  const stop = new StopRequest();
  try {
    checkClaimsOnOutput(flags);
    const waves = openWaves(flags, files);
    const { screens, expect } = flags;
    const options = { failOn: failingSeverity(flags), screens, expect, log: log?.add, ...waves.options };
    const page =
      flags.html === undefined
        ? undefined
        : (await import('./html.ts')).startPage(files.open(flags.html), job, options, flags, !!postRun);
    const run = page?.run ?? new Run(job, options);
    const { bench } = run;
    const pictures = await startPictures(flags, bench, files);
    const more = postRun?.(run);
    job.open?.(files);
    tellIdleFlags(flags, [bench.board]);

    const isWhole = await takeSteps(run.steps(), bench, !flags.live && !flags.log, stop);
    const stoppedNs = bench.timeNs;
    const ordinary = run.finish();
    log?.flush();
    pictures.finish(ordinary);
    const pageOpener = page?.finish(ordinary) ?? [];
    files.commit();
    tellLateStart(flags, ordinary.timeNs);
    const opener = [...waves.finish(bench), ...pageOpener];
    const isDone = isWhole && (!more || (await takeSteps(more.steps(), more.progress, true, stop)));
    const result = more?.amend(ordinary) ?? ordinary;

    if (!isDone) {
      console.error(
        [`Interrupted ${isWhole ? 'after the run' : `at ${formatTime(stoppedNs)}`}.`, ...opener].join('\n'),
      );
    } else if (flags.json) {
      console.log(JSON.stringify(result, undefined, 2));
    } else {
      const { connections, diagnostics, failures } = result;
      const findings = [
        ...describeDiagnostics(diagnostics, flags),
        ...failures.map((failure) => describeFailure(failure, job.file)),
      ];
      const wiring = connections ? [paint().dim(printable(`connected: ${formatPinMap(connections, ', ')}`))] : [];
      const added = more?.describe(ordinary, pictures.draw) ?? [];
      const glass = [...describeScreens(result, pictures.draw), pictures.draw(result), summaryOf(result)];
      reportStream(flags).write(`${[...glass, ...wiring, ...findings, ...opener, ...added].join('\n')}\n`);
    }
    process.exitCode = isDone ? (result.ok ? EXIT.done : EXIT.failed) : EXIT.interrupted;
  } finally {
    log?.flush();
    files.discard();
    stop.release();
    job.close?.();
  }
}
