import { concat, type Design, Simulator } from '../../../../sim/index.ts';
import { createBench } from '../../../bench/bench.ts';
import type { Frame } from '../../../board/glass/frame.ts';
import { parseScript } from '../../../stimulus/script/parse-script.ts';
import { ScriptRunner } from '../../../stimulus/script/script-runner.ts';
import type { VideoLevels } from './monitor.ts';
import { PIXEL_HZ } from './olimex.ts';

const INPUTS = ['res_n', 'cs_n', 'dc', 'rw', 'e', 'd_in', 'bs'] as const;

/** A real module's connector, from `timeNs` on. */
export interface HeaderLevels {
  timeNs: number;
  pins: Record<string, number>;
  /** What the module drives. */
  d_oe: number;
  d_out: number;
}

/** One frame of the glass after the last byte, and then time for the whole of a video frame, whenever that starts. */
export const RUN_ON_NS = 50_000_000;

/** Longer than the stand-in takes to answer. */
const SETTLED_NS = 500;

/** Runs a script on the bench, and returns what happened at the connector and what the glass showed. */
export function onTheBench(text: string): { traffic: HeaderLevels[]; frame: Frame } {
  const script = parseScript(text);
  const bench = createBench(script.setup);
  const { board } = bench;
  const traffic: HeaderLevels[] = [];
  const note = () => {
    const pins = Object.fromEntries(INPUTS.map((name) => [name, board.port(name)]));
    const d_oe = board.port('d_oe');
    traffic.push({ timeNs: board.timeNs, pins, d_oe, d_out: board.port('d_out') & d_oe });
  };
  note();
  board.onPins(note);
  for (const _ of new ScriptRunner(script, bench).steps());
  return { traffic, frame: bench.frame() };
}

/** Plays that traffic to the stand-in. `answers` is what it drove wherever the pins were still for long enough. */
export function onTheStandIn(design: Design, traffic: HeaderLevels[]) {
  const simulator = new Simulator(design, { clockHz: PIXEL_HZ, inputs: traffic[0].pins });
  const answers = traffic.flatMap(({ timeNs, pins, ...expected }, at) => {
    simulator.advanceTo(timeNs).set(pins);
    if (!(traffic[at + 1]?.timeNs - timeNs >= SETTLED_NS)) return [];
    const d_oe = simulator.advanceTo(timeNs + SETTLED_NS).get('d_oe');
    return { timeNs, expected, found: { d_oe, d_out: simulator.get('d_out') & d_oe } };
  });

  const video: VideoLevels[] = [];
  const color = concat(...['red', 'green', 'blue'].map((pin) => simulator.signal(pin)));
  simulator.watch(['hsync_n', 'vsync_n', color], ([hsync_n, vsync_n, color]) => {
    video.push({ timeNs: simulator.timeNs, hsync_n, vsync_n, color });
  });
  simulator.advanceTo(simulator.timeNs + RUN_ON_NS);
  return { answers, video };
}
