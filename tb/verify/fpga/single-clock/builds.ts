import { CHIPS, type ChipName } from '../../../../rtl/index.ts';
import { type Design, elaborate, type Module, singleClock } from '../../../../sim/index.ts';
import type { Workspace } from '../../workspace.ts';
import { inLogicCells, type Routed, route, synthesize } from '../ice40.ts';
import { BOARD, exportForBoard, standInFor } from '../stand-in/olimex.ts';

/** The pixel clock of 640 × 480, rounded up. */
const SYSTEM_MHZ = 25.2;

interface Exported {
  design: Design;
  top: string;
  sources: string[];
  /** For nextpnr. */
  flags: string[];
  /** Every clock that it may have, and how fast that must run. */
  clocksMhz: Record<string, number>;
}

const alone = (chip: ChipName) => (workspace: Workspace) => {
  const module: Module = CHIPS[chip]();
  const design = elaborate(singleClock(module));
  return { design, top: chip, sources: workspace.export(design), flags: [], clocksMhz: { sys_clk: SYSTEM_MHZ } };
};

function onItsBoard(workspace: Workspace): Exported {
  const design = standInFor();
  const [sources, flags] = [exportForBoard(workspace, design), ['--pcf', `${BOARD}.pcf`]];
  return { design, top: BOARD, sources, flags, clocksMhz: { clk_100mhz: 100, clk_25mhz: SYSTEM_MHZ } };
}

export const SINGLE_CLOCK_BUILDS: Record<string, (workspace: Workspace) => Exported> = {
  'us2066-single-clock': alone('us2066'),
  'oled0010-single-clock': alone('oled0010'),
  'rs0012-single-clock': alone('rs0012'),
  'stand-in': onItsBoard,
};

/** Makes the bitstream, and says where it falls short. */
export async function buildSingleClock(name: string, workspace: Workspace) {
  const { design, top, sources, flags, clocksMhz } = SINGLE_CLOCK_BUILDS[name](workspace);
  await synthesize(top, workspace, sources);
  const routed = await route(top, workspace, '--freq', `${SYSTEM_MHZ}`, ...flags);
  const misplaced = inLogicCells(design, workspace).map((path) => `has ${path} outside block RAM`);
  return { routed, faults: [...clockFaults(routed, clocksMhz), ...misplaced].map((fault) => `${name} ${fault}`) };
}

export function clockFaults({ fmaxMhz }: Pick<Routed, 'fmaxMhz'>, clocksMhz: Record<string, number>): string[] {
  return Object.keys({ ...clocksMhz, ...fmaxMhz }).flatMap((clock) => {
    if (!(clock in clocksMhz)) return `has the stray clock ${clock}`;
    return fmaxMhz[clock] >= clocksMhz[clock] ? [] : `does not keep to ${clocksMhz[clock]} MHz on ${clock}`;
  });
}
