import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Workspace } from '../workspace.ts';
import { measure } from './peers/workload.ts';

/** The built command, as users get it. */
const COMMAND = resolve('dist/oled-rtl.cjs');
const ROUNDS = 3;

export interface Cost {
  seconds: number;
  /** 0 where it was not measured. */
  peakBytes: number;
}

export const workspace = new Workspace('benchmarks');

/** A whole process of Node, from its start to its exit. */
export async function node(...args: string[]): Promise<Cost & { printed: string }> {
  const start = performance.now();
  const { peakBytes, printed } = await measure(workspace, process.execPath, ...args);
  return { seconds: (performance.now() - start) / 1000, peakBytes, printed };
}

export const builtLibrary = (): Promise<typeof import('../../index.ts')> =>
  import(pathToFileURL(resolve('dist/index.js')).href);

export const oledRtl = (...args: string[]) => node(COMMAND, ...args);

/** The same, but it fails unless the first row of the glass starts with `text`. */
export async function oledRtlShowing(text: string, ...args: string[]): Promise<Cost> {
  const run = await oledRtl(...args);
  if (!run.printed.includes(`row 1 "${text}`)) throw new Error(`the glass should show "${text}":\n${run.printed}`);
  return run;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Takes the contestants in turn, round after round, so that a busy moment harms them alike. Returns their medians. */
export async function inTurn(contestants: (() => Promise<Cost>)[], rounds = ROUNDS): Promise<Cost[]> {
  const costs = contestants.map((): Cost[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, contestant] of contestants.entries()) costs[at].push(await contestant());
  }
  return costs.map((runs) => ({
    seconds: median(runs.map(({ seconds }) => seconds)),
    peakBytes: median(runs.map(({ peakBytes }) => peakBytes)),
  }));
}

export function describe({ seconds, peakBytes }: Cost): string {
  return `${Number(seconds.toPrecision(3))} s${peakBytes > 0 ? `, ${Math.round(peakBytes / 2 ** 20)} MB` : ''}`;
}

export const ratio = (value: number) => `${value >= 100 ? Math.round(value) : value.toPrecision(2)}×`;
