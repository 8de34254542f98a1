/** Everything that the manual's table of sizes lists. */
import { CHIPS, type ChipName } from '../../../rtl/index.ts';
import { type Design, elaborate, type Module, singleClock } from '../../../sim/index.ts';
import { moduleNamed } from '../../board/chips/modules.ts';
import { standInFor } from '../../export/stand-in/design.ts';
import { boardFiles } from '../../export/stand-in/olimex.ts';
import type { Workspace } from '../workspace.ts';
import { type Family, mapTo, type Size } from './families.ts';
import {
  type Fit,
  inLogicCells,
  placeAndRoute,
  type Routed,
  route,
  routedIn,
  shortfalls,
  synthesize,
} from './ice40.ts';

/** The pixel clock of 640 × 480, rounded up. */
const SYSTEM_MHZ = 25.2;

/** A US2066 whose memories had become flip-flops would have twice as many. */
const MOST_FLIP_FLOPS = 900;

export interface Built {
  family: Family;
  result: Size & Partial<Fit>;
  /** Where it falls short. */
  faults: string[];
}

type Build = (workspace: Workspace) => Promise<Built>;

const withOneClock = (chip: ChipName) => elaborate(singleClock(CHIPS[chip]() as Module));

const plain =
  (chip: ChipName): Build =>
  async (workspace) => {
    await synthesize(chip, workspace, workspace.export(elaborate(CHIPS[chip]())));
    const result = await placeAndRoute(chip, workspace);
    return { family: 'ice40', result, faults: shortfalls(chip, result) };
  };

const single =
  (chip: ChipName): Build =>
  async (workspace) => {
    const design = withOneClock(chip);
    await synthesize(chip, workspace, workspace.export(design));
    const result = await route(chip, workspace, '--freq', `${SYSTEM_MHZ}`);
    return judged(result, { sys_clk: SYSTEM_MHZ }, inLogicCells(design, workspace));
  };

const mapped =
  (family: Family): Build =>
  async (workspace) => {
    const result = await mapTo(family, 'us2066', workspace, workspace.export(withOneClock('us2066')));
    const faults = result.unmapped.map((kind) => `has unmapped cells ${kind}`);
    if (result.flipFlops > MOST_FLIP_FLOPS) faults.push('has a memory in flip-flops');
    return { family, result, faults };
  };

/** By the Makefile that users get. A slave has no use for its memories, so synthesis drops them. */
const onTheBoard =
  (module: string, bus?: string): Build =>
  async (workspace) => {
    const design = standInFor(moduleNamed(module), bus);
    exportForBoard(workspace, design);
    await workspace.run('make', '-C', 'board');
    const misplaced = inLogicCells(design, workspace, 'board').filter((path) => !path.startsWith('.slave.'));
    return judged(routedIn(workspace, 'board'), { clk_100mhz: 100, clk_25mhz: SYSTEM_MHZ }, misplaced);
  };

export const BUILDS: Record<string, Build> = {
  us2066: plain('us2066'),
  oled0010: plain('oled0010'),
  rs0012: plain('rs0012'),
  'us2066-single-clock': single('us2066'),
  'oled0010-single-clock': single('oled0010'),
  'rs0012-single-clock': single('rs0012'),
  'us2066-ecp5': mapped('ecp5'),
  'us2066-xilinx': mapped('xilinx'),
  'us2066-gowin': mapped('gowin'),
  'stand-in': onTheBoard('nhd-0420cw'),
  'stand-in-oled0010-20x4': onTheBoard('oled0010-20x4', '6800-4'),
  'stand-in-rs0012-40x2': onTheBoard('rs0012-40x2', 'i2c'),
};

/** Writes a stand-in with its board's files, and returns the names of the `.v` files. */
export function exportForBoard(workspace: Workspace, design: Design): string[] {
  const board = [...boardFiles(design, 'A stand-in.')].map(([file, text]) => workspace.write(`board/${file}`, text));
  return [...workspace.export(design), ...board.filter((file) => file.endsWith('.v'))];
}

function judged(result: Routed, clocksMhz: Record<string, number>, misplaced: string[]): Built {
  const faults = [...clockFaults(result, clocksMhz), ...misplaced.map((path) => `has ${path} outside block RAM`)];
  return { family: 'ice40', result, faults };
}

/** `clocksMhz` has every clock that the design may have, and how fast that must run. */
export function clockFaults({ fmaxMhz }: Pick<Routed, 'fmaxMhz'>, clocksMhz: Record<string, number>): string[] {
  return Object.keys({ ...clocksMhz, ...fmaxMhz }).flatMap((clock) => {
    if (!(clock in clocksMhz)) return `has the stray clock ${clock}`;
    return fmaxMhz[clock] >= clocksMhz[clock] ? [] : `does not keep to ${clocksMhz[clock]} MHz on ${clock}`;
  });
}
