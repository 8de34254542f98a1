/** From a row of the view to its traces, and from their values to its reading. */
import { join } from '../../../sim/engine/layout.ts';
import type { Probe, States } from '../../../sim/index.ts';
import type { Annotation } from '../../../sim/waves/probes.ts';
import type { Radix, ViewRow } from '../../../sim/waves/view.ts';
import type { Board } from '../../board/board.ts';
import { boardProbes } from '../../observe/waves/board-probes.ts';
import { keyOf, type Reading } from '../protocol.ts';

export type Trace = Probe | Annotation;

export interface Track {
  key: string;
  traces: Trace[];
  width: number;
  /** A pin's value has two more bits on top, as in a waveform file: contended and released. */
  read(values: bigint[]): Reading;
}

export const isProbe = (trace: Trace): trace is Probe => 'value' in trace;
const widthOf = (trace: Trace) => (isProbe(trace) ? trace.value.width : trace.width);

export function tracksOf(board: Board, annotations: Annotation[], rows: ViewRow[]): Track[] {
  const byPath = new Map([...boardProbes(board), ...annotations].map((trace) => [trace.path, trace]));
  return rows.map((row) => {
    const traces = row.paths.map((path): Trace => {
      const trace = byPath.get(path);
      if (!trace) throw new RangeError(`there is no signal ${path}`);
      const { bit } = row;
      return bit === undefined || !isProbe(trace) ? trace : { path: `${path}[${bit}]`, value: trace.value.bit(bit) };
    });
    const widths = traces.map(widthOf);
    const width = widths.reduce((sum, part) => sum + part, 0);
    const states = traces.length === 1 && isProbe(traces[0]) ? traces[0].states : undefined;
    const read = (values: bigint[]) => {
      const faults = values.map((value, at) => value >> BigInt(widths[at])).filter(Boolean);
      if (faults.length > 0) return { text: faults.some((fault) => fault > 1n) ? 'x' : 'z', level: Number.NaN };
      const value = values.reduce((high, low, at) => (high << BigInt(widths[at])) | low, 0n);
      return { text: textOf(value, width, row.radix, states), level: Number(value) };
    };
    return { key: keyOf(row), traces, width, read };
  });
}

export function readNow({ simulator }: Board, { traces, read }: Track): Reading {
  return read(
    traces.map((trace) => {
      if (!isProbe(trace)) return join([...trace.words]);
      const { value, released, contended } = trace;
      const fault = released ? simulator.get(released) + (contended ? 2 * simulator.get(contended) : 0) : 0;
      return (BigInt(fault) << BigInt(value.width)) | simulator.getBig(value);
    }),
  );
}

export function textOf(value: bigint, width: number, radix?: Radix, states?: States): string {
  const digits = (base: number, bits: number) => value.toString(base).padStart(Math.ceil(width / bits), '0');
  if (states && (radix === undefined || radix === 'analog')) return states.names[Number(value)] ?? `${value}`;
  if (radix === 'decimal' || radix === 'analog') return `${value}`;
  if (radix === 'binary') return digits(2, 1);
  if (radix !== 'text') return digits(16, 4).toUpperCase();
  return digits(16, 4)
    .replace(/../g, (byte) => String.fromCharCode(Number.parseInt(byte, 16)))
    .replace(/[^ -~]/g, '·');
}
