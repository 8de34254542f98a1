import { deepStrictEqual } from 'node:assert/strict';
import { join } from 'node:path';
import { describe, inTurn, oledRtl, ratio, workspace } from './measure.ts';
import { buildIcarus } from './peers/icarus.ts';
import { buildVerilator } from './peers/verilator.ts';
import type { Peer } from './peers/workload.ts';
import { stimulusOf } from './stimulus.ts';
import { type Scenario, scriptOf } from './workloads.ts';

/** Runs a scenario on all three simulators, and fails unless they end with the same outputs. */
export async function againstPeers(scenario: Scenario): Promise<string[]> {
  const { name, title, seconds, icarusSeconds, isTraced } = scenario;
  const [whole, brief] = [stimulusOf(scenario, seconds), stimulusOf(scenario, icarusSeconds)];
  const traceOf = (simulator: string) => (isTraced ? join(workspace.directory, `${simulator}.vcd`) : undefined);
  const checked =
    (peer: Peer, { workload, outputs }: typeof whole) =>
    async () => {
      const result = await peer(workload);
      deepStrictEqual(result.outputs, outputs, `${title}: a peer ends with other outputs`);
      return { ...result, seconds: (result.seconds * whole.workload.durationNs) / workload.durationNs };
    };

  const script = workspace.write(`${name}.oled`, scriptOf(scenario, seconds));
  const [ours, verilator, icarus] = await inTurn([
    () => oledRtl('run', script, ...(isTraced ? ['--vcd', 'ours.vcd'] : [])),
    checked(await buildVerilator(whole.design, { trace: traceOf('verilator') }), whole),
    checked(await buildIcarus(brief.design, { trace: traceOf('icarus') }), brief),
  ]);
  const speedUps = [verilator, icarus].map((peer) => ratio(peer.seconds / ours.seconds));
  return [`${title}, ${seconds} s`, ...[ours, verilator, icarus].map(describe), ...speedUps];
}
