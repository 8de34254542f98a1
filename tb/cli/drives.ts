/** How a job's input is played: after any `--after` script, and twice if the host is reset. */
import type { Bench } from '../bench/bench.ts';
import { bootSteps } from '../bench/first-boot.ts';
import { afterScript } from './after.ts';
import type { Drive, Job } from './job.ts';
import type { OutputFiles } from './output-files.ts';

export function startOf(job: Job, after?: string): Job['start'] {
  if (after === undefined) return job.start;
  const starts: Job['start'][] = [afterScript(after, job.options), job.start];
  return (bench, files) => {
    const begun: Drive[] = [];
    return {
      *steps() {
        for (const start of starts) {
          const drive = start(bench, files);
          begun.push(drive);
          yield* drive.steps();
        }
      },
      failures: () => begun.flatMap((drive) => drive.failures?.() ?? []),
    };
  };
}

/** Only the last run gives outputs and failures. */
export function boot(start: Job['start'], bench: Bench, files?: OutputFiles): Required<Drive> {
  let last: Drive | undefined;
  return {
    steps: () =>
      bootSteps(bench, (played) => {
        if (played !== bench) return start(played).steps();
        last = start(bench, files);
        return last.steps();
      }),
    failures: () => last?.failures?.() ?? [],
    hint: () => last?.hint?.(),
  };
}
