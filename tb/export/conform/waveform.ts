import { declare } from '../../../sim/waves/variables.ts';
import { identifier, vcdHeader } from '../../../sim/waves/vcd-header.ts';
import { inputFields } from './pinout.ts';
import type { Stimulus } from './plan/stimulus.ts';
import type { Target } from './target.ts';
import { bitsOf, type Trace } from './trace.ts';

/** A longer waveform leaves `clk` out of its waits. */
const MOST_EDGES = 200_000;

/** The same stimulus with each wait for rows as long as it took, so that another chip gets the very same edges. */
export function asPlayed({ lines }: Stimulus, trace: Trace): Pick<Stimulus, 'lines'> {
  let edges = 0;
  return {
    lines: lines.map((line, at) => {
      if (at > 0) edges += (line.pins ^ lines[at - 1].pins) & 1;
      const clocks = line.clocks && (trace.at(at).edges - edges) / 2;
      edges += 2 * clocks;
      return { ...line, clocks, rows: 0 };
    }),
  };
}

/** A VCD with the scopes `inputs`, `port` and `ours`. */
export function waveformOf(
  target: Target,
  stimulus: Pick<Stimulus, 'lines' | 'halfNs'>,
  traces: Record<string, Trace>,
): string {
  const { lines, halfNs } = stimulus;
  const inputs = [{ name: 'clk', low: 0, width: 1 }, ...inputFields(target.pinout)].filter(({ name }) =>
    target.has(name),
  );
  const paths = [
    ...inputs.map(({ name, width }) => ({ path: `inputs.${name}`, width })),
    ...Object.keys(traces).flatMap((scope) =>
      Object.entries(target.recorded).map(([name, width]) => ({ path: `${scope}.${name}`, width })),
    ),
  ];
  const codes = new Map(paths.map(({ path }, at) => [path, identifier(at)]));
  const levels = new Map<string, string>();
  const changes: [number, string][] = [];
  const change = (timeNs: number, path: string, bits: string) => {
    if (levels.get(path) === bits) return;
    levels.set(path, bits);
    changes.push([timeNs, `${bits.length > 1 ? `b${bits} ` : bits}${codes.get(path)}`]);
  };

  const showsClock = lines.reduce((sum, { clocks }) => sum + 2 * clocks, 0) <= MOST_EDGES;
  const starts: { timeNs: number; edges: number }[] = [];
  let [timeNs, edges] = [0, 0];
  for (const [at, { pins, holdNs, clocks }] of lines.entries()) {
    if (at > 0) edges += (pins ^ lines[at - 1].pins) & 1;
    starts.push({ timeNs, edges });
    for (const { name, low, width } of inputs)
      change(timeNs, `inputs.${name}`, bitsOf((pins >> low) % 2 ** width, width));
    timeNs += holdNs;
    for (let edge = 0; showsClock && edge < 2 * clocks; edge++)
      change(timeNs + edge * halfNs, 'inputs.clk', `${(pins + edge + 1) & 1}`);
    [timeNs, edges] = [timeNs + 2 * clocks * halfNs, edges + 2 * clocks];
  }
  for (const [scope, trace] of Object.entries(traces)) {
    for (const sample of trace.samples) {
      const start = starts[sample.line];
      const later = sample.edges - start.edges;
      const at = start.timeNs + (later > 0 ? lines[sample.line].holdNs + (later - 1) * halfNs : 0);
      for (const name of Object.keys(target.recorded)) change(at, `${scope}.${name}`, trace.level(name, sample));
    }
  }

  const header = vcdHeader(
    declare(
      [],
      paths.map((path) => ({ ...path, words: new Int32Array() })),
    ),
  );
  const sorted = changes.sort(([one], [other]) => one - other);
  const body = sorted.map(([at, text], index) => (at === sorted[index - 1]?.[0] ? text : `#${at}\n${text}`));
  return `${header}${body.join('\n')}\n#${timeNs}\n`;
}
