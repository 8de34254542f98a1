import { deepStrictEqual } from 'node:assert/strict';
import { existsSync, symlinkSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { OutputFile } from '../../input/files/output-file.ts';
import { builtLibrary, type Cost, describe, inTurn, oledRtl, ratio, workspace } from './measure.ts';
import { buildIcarus } from './peers/icarus.ts';
import { buildVerilator } from './peers/verilator.ts';
import type { Peer } from './peers/workload.ts';
import { stimulusOf } from './stimulus.ts';
import { type Scenario, scriptOf } from './workloads.ts';

/** Runs a scenario on all three simulators, and fails unless they end with the same outputs. */
export async function againstPeers(scenario: Scenario): Promise<string[]> {
  const { name, title, seconds, icarusSeconds, waves, discards } = scenario;
  const [whole, brief] = [stimulusOf(scenario, seconds), stimulusOf(scenario, icarusSeconds)];
  const traceOf = (simulator: string) => {
    const path = waves && join(workspace.directory, `${simulator}-${name}.${waves}`);
    if (path && discards && !existsSync(path)) symlinkSync(devNull, path);
    return path;
  };
  const checked =
    (peer: Peer, { workload, outputs }: typeof whole) =>
    async () => {
      const result = await peer(workload);
      deepStrictEqual(result.outputs, outputs, `${title}: a peer ends with other outputs`);
      return { ...result, seconds: (result.seconds * whole.workload.durationNs) / workload.durationNs };
    };

  const text = scriptOf(scenario, seconds);
  const script = workspace.write(`${name}.oled`, text);
  const [verilator, icarus, command, library] = await inTurn([
    checked(await buildVerilator(whole.design, traceOf('verilator')), whole),
    checked(await buildIcarus(brief.design, traceOf('icarus')), brief),
    () => oledRtl('run', script, ...(waves ? [`--${waves}`, `${traceOf('command')}`] : [])),
    await warmed(text, waves, traceOf('library')),
  ]);
  const against = (peer: Cost) => [command, library].map((ours) => ratio(peer.seconds / ours.seconds)).join(' / ');
  return [
    `${title}, ${seconds} s`,
    ...[command, library, verilator, icarus].map(describe),
    against(verilator),
    against(icarus),
  ];
}

/** Runs a script through the built library in this process, which has run it twice already, so the JIT is done. */
async function warmed(script: string, waves: Scenario['waves'], path?: string): Promise<() => Promise<Cost>> {
  const { runScript } = await builtLibrary();
  const run = async () => {
    const start = performance.now();
    const file = path ? new OutputFile(path) : undefined;
    runScript(script, waves ? { [waves]: file?.write } : {});
    file?.commit();
    return { seconds: (performance.now() - start) / 1000, peakBytes: 0 };
  };
  await run();
  await run();
  return run;
}
