import { cpus } from 'node:os';
import { choose } from '../../input/choose.ts';
import { againstPeers } from './against-peers.ts';
import { check } from './check.ts';
import { conform } from './conform.ts';
import { firmware } from './firmware.ts';
import { longRuns } from './long-runs.ts';
import { page } from './page.ts';
import { programs } from './programs.ts';
import { replay } from './replay.ts';
import { propertyRuns, startUp } from './short-runs.ts';
import { waveSizes } from './wave-sizes.ts';
import { SCENARIOS } from './workloads.ts';

const PEERS_HEADER = [
  'Workload',
  'Command',
  'Library, warm',
  'Verilator',
  'Icarus, scaled',
  'Against Verilator',
  'Against Icarus',
];

/** Each gives a table, its header first. Name some on the command line to run only those. */
const BENCHMARKS: Record<string, () => Promise<string[][]>> = {
  ...Object.fromEntries(
    SCENARIOS.map((scenario) => [scenario.name, async () => [PEERS_HEADER, await againstPeers(scenario)]]),
  ),
  short: async () => [['Workload', 'Result'], await propertyRuns('i2c'), await propertyRuns('6800-8'), await startUp()],
  long: longRuns,
  sizes: waveSizes,
  check,
  conform,
  replay,
  firmware,
  programs,
  page,
};

const names = Object.keys(BENCHMARKS);
const chosen = process.argv.slice(2).map((name) => choose('benchmark', name, names));
const printRow = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
let lastHeader: string[] = [];
for (const name of chosen.length > 0 ? chosen : names) {
  const [header, ...rows] = await BENCHMARKS[name]();
  if (header !== lastHeader) {
    console.log();
    for (const row of [header, header.map(() => '---')]) printRow(row);
  }
  rows.forEach(printRow);
  lastHeader = header;
}
