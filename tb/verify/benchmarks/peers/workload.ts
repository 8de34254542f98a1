import type { Design, Signal } from '../../../../sim/index.ts';
import { portsOf } from '../../../../sim/verilog/ports.ts';
import type { Workspace } from '../../workspace.ts';

/** A new level for one input. Changes at the same time take effect one after the other. */
export interface Change {
  timeNs: number;
  port: string;
  level: number;
}

/** What every simulator is given. An edge of `clk` comes before a change at the same time. */
export interface Workload {
  /** The inputs at power-up. Default 0. */
  inputs: Record<string, number>;
  /** Edge n of `clk`, counted from 1, comes at n half periods, rounded down to a nanosecond. */
  clockHz: number;
  durationNs: number;
  changes: Change[];
  /** Played after `changes`, and again each period until the time is up. Its times are those of the first round. */
  loop?: { changes: Change[]; periodNs: number };
}

interface Measurement {
  /** Spent simulating: not building, and not reading the workload. */
  seconds: number;
  /** The process's largest resident size. */
  peakBytes: number;
  outputs: Record<string, bigint>;
}

/** Runs a workload on a built simulation. One built with a `trace` writes every signal to that FST or VCD file. */
export type Peer = (workload: Workload) => Promise<Measurement>;

export const WORKLOAD_FILE = 'workload.txt';

/** The inputs that a workload drives, which the harnesses know by their place in this list. */
export function drivenPorts({ top }: Design): Signal[] {
  return portsOf(top, 'input').filter(({ name }) => name !== 'clk');
}

/** Five numbers for the run, the inputs' first levels, then a line for each change. */
export function workloadText(design: Design, { inputs, clockHz, durationNs, changes, loop }: Workload): string {
  const names = drivenPorts(design).map(({ name }) => name);
  const all = [...changes, ...(loop?.changes ?? [])];
  const lines = [
    [Math.round(2 * clockHz), durationNs, all.length, changes.length, loop?.periodNs ?? 0],
    names.map((name) => inputs[name] ?? 0),
    ...all.map(({ timeNs, port, level }) => {
      if (!names.includes(port)) throw new RangeError(`${design.top.name} has no input ${port}`);
      return [timeNs, names.indexOf(port), level];
    }),
  ];
  return lines.map((line) => `${line.join(' ')}\n`).join('');
}

/** Runs a harness under GNU time, and reads its lines `output NAME HEX`. */
export async function measure(workspace: Workspace, ...command: string[]) {
  const printed = await workspace.run('time', '--format', 'process %e s %M kB', ...command);
  const outputs = [...printed.matchAll(/^output (\w+) (\w+)$/gm)].map(([, name, hex]) => [name, BigInt(`0x${hex}`)]);
  const figure = (pattern: RegExp) => Number(pattern.exec(printed)?.[1]);
  return {
    printed,
    figure,
    processSeconds: figure(/^process (\S+) s/m),
    peakBytes: 1024 * figure(/ (\d+) kB$/m),
    outputs: Object.fromEntries(outputs),
  };
}
