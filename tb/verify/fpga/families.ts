import type { Workspace } from '../workspace.ts';

export interface Size {
  luts: number;
  flipFlops: number;
  /** How many there are of each kind of memory cell. */
  rams: Record<string, number>;
  /** Kinds of cell that Yosys could not map to the family's. */
  unmapped: string[];
}

/** Each family's command in Yosys, and the names of its cells. */
export const FAMILIES = {
  ice40: { label: 'iCE40', command: 'synth_ice40', lut: /^SB_LUT4/, flipFlop: /^SB_DFF/, ram: /^SB_RAM/ },
  ecp5: { label: 'ECP5', command: 'synth_ecp5', lut: /^LUT4/, flipFlop: /^TRELLIS_FF/, ram: /16KD|DPR16/ },
  xilinx: { label: 'Xilinx 7', command: 'synth_xilinx -flatten', lut: /^LUT\d/, flipFlop: /^FD/, ram: /^RAM/ },
  gowin: { label: 'Gowin', command: 'synth_gowin', lut: /^LUT\d/, flipFlop: /^DFF/, ram: /^(RAM16|S?DP|SP|p?ROM)/ },
};
export type Family = keyof typeof FAMILIES;

/** From the statistics with which a synthesis ends its log. */
export function sizeIn(log: string, family: Family): Size {
  const { lut, flipFlop, ram } = FAMILIES[family];
  const [statistics] = log.slice(log.lastIndexOf('Number of cells')).split('\n\n');
  const cells = [...statistics.matchAll(/^ +(\S+) +(\d+)$/gm)].map(([, kind, count]) => [kind, Number(count)] as const);
  const those = (kinds: RegExp) => cells.filter(([kind]) => kinds.test(kind));
  const total = (kinds: RegExp) => those(kinds).reduce((sum, [, count]) => sum + count, 0);
  return {
    luts: total(lut),
    flipFlops: total(flipFlop),
    rams: Object.fromEntries(those(ram)),
    unmapped: those(/^\$/).map(([kind]) => kind),
  };
}

/** Maps a design to a family's cells, and goes no further. */
export async function mapTo(family: Family, top: string, workspace: Workspace, sources: string[]): Promise<Size> {
  const script = `read_verilog ${sources.join(' ')}; ${FAMILIES[family].command} -top ${top}; check -assert`;
  await workspace.run('yosys', '-q', '-l', 'yosys.log', '-p', script);
  return sizeIn(workspace.read('yosys.log'), family);
}
