import { STANDARD_MODE_HZ } from '../bench/hosts/i2c-host.ts';
import { resolveOptions } from '../bench/options.ts';
import { connectorOf } from '../board/connectors.ts';
import { formatTime } from '../input/quantities.ts';
import { connectionsIn, type HostBoardFlags, planHostBoard } from '../stimulus/host-board/plan.ts';
import type { Failure } from '../stimulus/input.ts';
import { parsePinMap } from '../stimulus/pin-map.ts';
import { findProgram } from '../stimulus/programs/executable.ts';
import { isBlank, LastLit } from '../stimulus/programs/last-lit.ts';
import { PI_LINES } from '../stimulus/programs/pi-lines.ts';
import { type Ending, ProgramRun } from '../stimulus/programs/program-run.ts';
import { precededBy } from '../stimulus/script/prelude.ts';
import { setupOf } from './bench-options.ts';
import { EXIT } from './exit.ts';
import type { RunFlags } from './flags.ts';
import type { Job } from './job.ts';
import { pathsIn } from './output-files.ts';
import { type PostRun, runJob } from './run-job.ts';
import { reportStream } from './streams.ts';

interface ExecFlags extends RunFlags, HostBoardFlags {
  for?: number;
  leadIn?: number;
}

/** `ending` is that of the run that the user sees. */
export async function programJob(command: string[], flags: ExecFlags): Promise<Job & { ending(): Ending | undefined }> {
  const file = findProgram(command[0]);
  const { chosen, prelude } = await setupOf(flags);
  const connector = connectorOf(resolveOptions(chosen));
  const plan = planHostBoard(PI_LINES, connector, flags);
  const connections = connectionsIn(plan, String);
  const isSelectMapped = 'cs' in parsePinMap(flags.map ?? '', ['vdd']);
  const program = { file, command, plan, connections, isSelectMapped, spiHz: chosen.clockHz };
  let ending: Ending | undefined;

  const job = precededBy<Job>(prelude, {
    file: command[0],
    alsoReads: [file, ...pathsIn(command.slice(1))],
    options: {
      ...chosen,
      clockHz: chosen.clockHz ?? (connector.bus === 'i2c' ? STANDARD_MODE_HZ : undefined),
      endsAnywhere: flags.for !== undefined,
      startsOff: plan.vdd !== undefined,
    },
    host: 'live',
    connections,
    start: (bench, isShown) => {
      let run: ProgramRun | undefined;
      return {
        *steps() {
          if (ending?.endedBy === 'interrupt') return;
          const output = !isShown ? 'ignore' : reportStream(flags).fd;
          run = new ProgramRun(bench, { ...program, forNs: flags.for, leadInNs: flags.leadIn, output });
          // A fault is thrown from the steps, so that a check can take it for the failure of one corner.
          let end: PromiseSettledResult<Ending> | undefined;
          yield Promise.allSettled([run.run()]).then(([settled]) => {
            end = settled;
          });
          if (end?.status !== 'fulfilled') throw end?.reason;
          if (isShown || end.value.endedBy === 'interrupt') ending = end.value;
        },
        failures: () => failuresOf(bench.timeNs, ending),
        hint: () => run?.hint(),
        wasInterrupted: () => ending?.endedBy === 'interrupt',
      };
    },
  });

  return { ...job, ending: () => ending };
}

export async function exec(command: string[], flags: ExecFlags): Promise<void> {
  const job = await programJob(command, flags);
  const wasInterrupted = () => job.ending()?.endedBy === 'interrupt';
  const postRun: PostRun = ({ bench }) => {
    const memory = new LastLit(bench.board);
    let lastLit: ReturnType<LastLit['frame']>;
    return {
      progress: bench,
      steps: () => [],
      amend(result) {
        lastLit = isBlank(result) ? memory.frame() : undefined;
        return { ...result, program: job.ending(), lastLit };
      },
      describe: (_, draw) => [
        ...(lastLit
          ? [`The glass is blank now. Its last lit picture, at ${formatTime(lastLit.timeNs)}:`, draw(lastLit)]
          : []),
        ...(wasInterrupted() ? ['Interrupted.'] : []),
      ],
    };
  };

  await runJob(job, flags, postRun);
  if (wasInterrupted()) process.exitCode = EXIT.interrupted;
}

function failuresOf(timeNs: number, ending?: Ending): Failure[] {
  if (ending?.endedBy !== 'exit' || ending.exitCode === 0) return [];
  const how = ending.signal ? `was ended by ${ending.signal}` : `exited with status ${ending.exitCode}`;
  return [{ line: 0, timeNs, message: `the program ${how}` }];
}
