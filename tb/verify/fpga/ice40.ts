import type { ChipName } from '../../../rtl/index.ts';
import type { Design } from '../../../sim/index.ts';
import type { Workspace } from '../workspace.ts';
import { type Size, sizeIn } from './families.ts';

/** What the datasheets ask of the fastest bus of each chip. */
const DEMANDS: Record<ChipName, { cycleNs: number; setupNs: number; accessNs: number }> = {
  us2066: { cycleNs: 400, setupNs: 35, accessNs: 125 },
  oled0010: { cycleNs: 300, setupNs: 40, accessNs: 80 },
  rs0012: { cycleNs: 300, setupNs: 40, accessNs: 80 },
};

/** Above the fastest setting of any of the three oscillators. */
const OSCILLATOR_MHZ = 2;

/** The package has 206 pins, too few for the RS0012's second row of 100. Its logic is placed and counted all the same. */
const UNBONDED = 'seg_precharge';

export const NETLIST = 'synth/netlist.v';
export const CELL_MODELS = 'synth/cell_models.v';

export interface Routed extends Size {
  cells: Usage;
  blockRams: Usage;
  /** By clock. One with no path from itself to itself has no figure. */
  fmaxMhz: Record<string, number>;
}

export interface Fit extends Routed {
  /** The longest path from a pin to a register of the host clock. */
  setupNs: number;
  /** The longest path from a pin to a pin, plus the longest from the host clock to a pin. */
  accessNs: number;
}

interface Usage {
  used: number;
  available: number;
}

interface NextpnrReport {
  fmax: Record<string, { achieved: number }>;
  utilization: Record<string, Usage>;
  critical_paths: { from: string; to: string; path: { delay: number }[] }[];
}

/** Maps Verilog to iCE40 cells with Yosys. */
export async function synthesize(top: string, workspace: Workspace, sources: string[]): Promise<void> {
  const script = [
    `read_verilog ${sources.join(' ')}`,
    `synth_ice40 -top ${top}`,
    `write_file ${CELL_MODELS} +/ice40/cells_sim.v`,
    'design -save whole',
    `delete -port ${top}/${UNBONDED}`,
    'write_json synth/netlist.json',
    'design -load whole',
    // Icarus is much quicker on single wires than on bits of vectors.
    'splitnets',
    'opt_clean -purge',
    `write_verilog -noattr ${NETLIST}`,
  ];
  await workspace.run('yosys', '-q', '-l', 'synth/yosys.log', workspace.write('synth/synth.ys', script.join('\n')));
}

/** Takes what was synthesised on to a bitstream for the HX8K. nextpnr chooses the pins. */
export async function route(top: string, workspace: Workspace, ...flags: string[]): Promise<Routed> {
  const device = ['--hx8k', '--package', 'ct256', '--seed', '1', '--json', 'synth/netlist.json'];
  const results = ['--asc', `synth/${top}.asc`, '--report', 'synth/report.json', '--log', 'synth/nextpnr.log'];
  await workspace.run('nextpnr-ice40', '--quiet', '--timing-allow-fail', ...device, ...results, ...flags);
  await workspace.run('icepack', `synth/${top}.asc`, `synth/${top}.bin`);
  return routedIn(workspace, 'synth');
}

/** Reads Yosys's log and nextpnr's report in a folder. */
export function routedIn(workspace: Workspace, folder: string): Routed {
  const { fmax, utilization } = reportOf(workspace, folder);
  return {
    ...sizeIn(workspace.read(`${folder}/yosys.log`), 'ice40'),
    cells: utilization.ICESTORM_LC,
    blockRams: utilization.ICESTORM_RAM,
    fmaxMhz: Object.fromEntries(
      Object.entries(fmax).map(([net, { achieved }]) => [net.replace(/_?\$.*/, ''), achieved]),
    ),
  };
}

/** Routes a chip whose strobes are clocks, and times its bus too. */
export async function placeAndRoute(chip: ChipName, workspace: Workspace): Promise<Fit> {
  const routed = await route(chip, workspace);
  const longest = (start: string, end: string) => {
    const paths = reportOf(workspace).critical_paths.filter(({ from, to }) => from.includes(start) && to.includes(end));
    if (paths.length === 0) throw new Error(`nextpnr reports no path from ${start} to ${end}`);
    return Math.max(...paths.map(({ path }) => sum(path.map(({ delay }) => delay))));
  };
  return {
    ...routed,
    setupNs: longest('<async>', 'host_clk'),
    accessNs: longest('<async>', '<async>') + longest('host_clk', '<async>'),
  };
}

/** The memories of a synthesised design that are not in block RAM. */
export function inLogicCells({ top, memories }: Design, workspace: Workspace, folder = 'synth'): string[] {
  const mapped = workspace.read(`${folder}/yosys.log`).match(/\S+(?= via \$__ICE40_RAM4K_)/g) ?? [];
  const paths = memories.map(({ path }) => path.slice(top.path.length));
  return paths.filter((path) => !mapped.some((found) => found.endsWith(path)));
}

/** Where a fit takes too much of the device, or is slower than the datasheet. */
export function shortfalls(chip: ChipName, fit: Fit): string[] {
  const { cycleNs, setupNs, accessNs } = DEMANDS[chip];
  const neededMhz = (clock: string) => (clock === 'clk' ? OSCILLATOR_MHZ : 1000 / cycleNs);
  const clocks = new Set(['clk', 'host_clk', ...Object.keys(fit.fmaxMhz)]);
  const demands: [isMet: boolean, demand: string][] = [
    [2 * fit.cells.used <= fit.cells.available, 'half of the logic cells'],
    [3 * fit.blockRams.used <= 2 * fit.blockRams.available, 'two thirds of the RAMs'],
    [fit.setupNs <= setupNs, `a data set-up time of ${setupNs} ns`],
    [fit.accessNs <= accessNs, `an access time of ${accessNs} ns`],
    ...[...clocks].map((clock): [boolean, string] => {
      return [fit.fmaxMhz[clock] >= neededMhz(clock), `${neededMhz(clock).toFixed(1)} MHz on ${clock}`];
    }),
  ];
  return demands.flatMap(([isMet, demand]) => (isMet ? [] : [`does not keep to ${demand}`]));
}

function reportOf(workspace: Workspace, folder = 'synth'): NextpnrReport {
  return JSON.parse(workspace.read(`${folder}/report.json`));
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
