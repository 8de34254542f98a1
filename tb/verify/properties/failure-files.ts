/** What a failed property leaves: a script, and waveforms that open on the failure. */
import { takeAll } from '../../bench/steps.ts';
import { writeWhole } from '../../input/files/output-file.ts';
import { printable } from '../../input/input-error.ts';
import { formatTime } from '../../input/quantities.ts';
import { type Failure, overviewTraces } from '../../observe/waves/board-view.ts';
import { appendingTo, viewPathOf, writeViewsOf } from '../../observe/waves/wave-files.ts';
import type { WaveOptions } from '../../observe/waves/waveforms.ts';
import { runScript } from '../../stimulus/script/run-script.ts';
import { CheckedBench, type CheckedOptions } from './checked-bench.ts';

/** Checks the shrunk case again, on benches that `create` makes. */
type Rerun = (create: (options: CheckedOptions) => CheckedBench) => unknown;

/** Every signal is kept for two frames before the failure, and for long enough after it to read the last values. */
const BEFORE_NS = 20e6;
const AFTER_NS = 2e6;
const MARKER_LETTERS = 80;

/** Returns the lines that tell of the files, or nothing if the case opens no bench; as a promise if `rerun` gives one. */
export function keepFailure(name: string, stem: string, rerun: Rerun): string | Promise<string> {
  return takeAll(keepingSteps(name, stem, rerun));
}

/** The first run finds the bench and the moment. Each file of waveforms then takes a run of its own. */
function* keepingSteps(name: string, stem: string, rerun: Rerun): Generator<unknown, string> {
  const first = new Attempt(rerun);
  yield first.done;
  const { benches, lastUsed, message, frame } = first;
  const bench = benches[lastUsed];
  if (!bench) return '';
  const { timeNs } = bench;
  writeWhole(`${stem}.oled`, `${headOf(name, message, bench)}\n${bench.script}`);

  const label = printable(`failed: ${message.trim().split('\n')[0]}`).slice(0, MARKER_LETTERS);
  const failure: Failure = { timeNs, name: label, sinceNs: frame.endNs === timeNs ? frame.startNs : undefined };
  const files: [path: string, view: 'view' | 'overview', options: WaveOptions][] = [
    [`${stem}.vcd`, 'view', { fromNs: Math.max(timeNs - BEFORE_NS, 0) }],
    [`${stem}.overview.vcd`, 'overview', { fromNs: 0, trace: overviewTraces(bench.board) }],
  ];
  for (const [path, view, options] of files) {
    const again = new Attempt(rerun, lastUsed, { ...options, toNs: undefined, fst: undefined, vcd: appendingTo(path) });
    yield again.done;
    const { board, waveforms } = again.benches[lastUsed] ?? {};
    if (!board || !waveforms) continue;
    try {
      if (!again.isFinished) board.advanceTo(board.timeNs + AFTER_NS);
    } catch {
      // A rule that is broken may break again.
    }
    waveforms.close();
    writeViewsOf({ format: 'vcd', path }, waveforms, { [viewPathOf(path)]: waveforms[view](failure) });
  }
  return [
    `It failed at ${formatTime(timeNs)}. The shrunk case is in ${stem}.oled, and its waveforms are in ${stem}.vcd`,
    `Open the failure with: gtkwave ${viewPathOf(files[0][0])}`,
    `See the whole run with: gtkwave ${viewPathOf(files[1][0])}`,
  ].join('\n');
}

/** One run of the case, in which the bench of the number `recorded` gets more options. */
class Attempt {
  readonly benches: CheckedBench[] = [];
  readonly done?: Promise<unknown>;
  message = 'It passed when it was run again.';
  /** The number of the bench that was last opened, driven or scanned. Of that: its last frame, and whether it has ended. */
  lastUsed = 0;
  frame: { startNs?: number; endNs?: number } = {};
  isFinished = false;

  constructor(rerun: Rerun, recorded?: number, more?: CheckedOptions) {
    const fail = (error: unknown) => {
      this.message = error instanceof Error ? error.message : String(error);
    };
    try {
      const run = rerun((options) => this.open(this.benches.length === recorded ? { ...options, ...more } : options));
      if (run instanceof Promise) this.done = run.catch(fail);
    } catch (error) {
      fail(error);
    }
  }

  private open(options: CheckedOptions): CheckedBench {
    const bench = new CheckedBench(options);
    const { board } = bench;
    const number = this.benches.push(bench) - 1;
    let [frame, isFinished]: [Attempt['frame'], boolean] = [{}, false];
    const use = () => Object.assign(this, { lastUsed: number, frame, isFinished });
    use();
    board.onPins(use);
    board.onInputEnded(() => {
      isFinished = true;
      use();
    });
    board.simulator.watch(['fr'], ([fr]) => {
      if (!fr) frame = { startNs: frame.endNs, endNs: board.timeNs };
      use();
    });
    return bench;
  }
}

/** The comment at the top of the script. */
function headOf(name: string, message: string, { script, timeNs }: CheckedBench): string {
  const lines = [name, message.trimEnd(), `It failed at ${formatTime(timeNs)}, after the last line below.`];
  if (passes(script)) {
    lines.push('This script passes: it repeats the calls and expects what they showed, but not what the test wanted.');
  }
  return lines.flatMap((text) => text.split(/\r\n?|\n/).map((line) => `# ${printable(line)}`)).join('\n');
}

function passes(script: string): boolean {
  try {
    return runScript(script).ok;
  } catch {
    return false;
  }
}
