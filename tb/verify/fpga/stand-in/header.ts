import type { ChipName } from '../../../../rtl/index.ts';
import { concat, type Design, Simulator } from '../../../../sim/index.ts';
import { createBench } from '../../../bench/bench.ts';
import type { Board } from '../../../board/board.ts';
import type { Frame } from '../../../board/glass/frame.ts';
import { PIXEL_HZ } from '../../../export/stand-in/olimex.ts';
import { parseScript } from '../../../stimulus/script/parse-script.ts';
import { ScriptRunner } from '../../../stimulus/script/script-runner.ts';
import type { VideoLevels } from './monitor.ts';

/** The levels on a chip's own ports, as the manual says to wire them to the connector. */
const CONNECTORS: Record<ChipName, (port: Board['port']) => Omit<HeaderLevels, 'timeNs'>> = {
  us2066: (port) => ({
    pins: Object.fromEntries(['res_n', 'cs_n', 'dc', 'rw', 'e', 'd_in', 'bs'].map((name) => [name, port(name)])),
    d_oe: port('d_oe'),
    d_out: port('d_out'),
  }),
  oled0010: (port) => ({
    pins: { res_n: 1, cs_n: port('csb'), dc: port('rs'), rw: port('rw_wrb'), e: port('e_rdb'), d_in: port('db_in') },
    d_oe: port('db_oe'),
    d_out: port('db_out'),
  }),
  rs0012: (port) => {
    const d_in = port('im') === 0b11 ? port('scl') + 2 * port('sda') : port('db_in');
    return {
      pins: { res_n: port('resetb'), cs_n: port('csb'), dc: port('rs'), rw: port('wrb'), e: port('rdb'), d_in },
      d_oe: port('db_oe') | (port('sda_oe') << 2),
      d_out: port('db_out'),
    };
  },
};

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
    const { pins, d_oe, d_out } = CONNECTORS[board.module.chip]((name) => board.port(name));
    traffic.push({ timeNs: board.timeNs, pins, d_oe, d_out: d_out & d_oe });
  };
  note();
  board.onPins(note);
  for (const _ of new ScriptRunner(script, bench).steps());
  return { traffic, frame: bench.frame() };
}

/** Plays that traffic to the stand-in. `answers` is what it drove wherever the pins were still for long enough. */
export function onTheStandIn(design: Design, traffic: HeaderLevels[]) {
  const wired = (pins: HeaderLevels['pins']) =>
    Object.fromEntries(Object.entries(pins).filter(([name]) => name !== 'bs' || design.top.find(name)));
  const simulator = new Simulator(design, { clockHz: PIXEL_HZ, inputs: wired(traffic[0].pins) });
  const answers = traffic.flatMap(({ timeNs, pins, ...expected }, at) => {
    simulator.advanceTo(timeNs).set(wired(pins));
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
