import { readFileSync } from 'node:fs';
import { standIn } from '../../../../rtl/stand-in/stand-in.ts';
import { type Design, elaborate } from '../../../../sim/index.ts';
import { moduleNamed } from '../../../board/chips/modules.ts';
import { US2066 } from '../../../board/chips/us2066.ts';
import { segAt } from '../../../board/glass/layout.ts';
import type { Workspace } from '../../workspace.ts';

/** The top module for an Olimex iCE40HX8K-EVB, and the name of its files. */
export const BOARD = 'olimex_hx8k_evb';

/** A quarter of the board's 100 MHz. */
export const PIXEL_HZ = 25_000_000;

export function standInFor(name = 'nhd-0420cw'): Design {
  const { glass, straps } = moduleNamed(name);
  const module = { geometry: glass, segAt: (x: number, y: number) => segAt(glass, x, y), straps };
  return elaborate(standIn({ module, pixelHz: PIXEL_HZ, oscillatorHz: US2066.oscillatorHz }));
}

/** Writes the stand-in with the board's top and its pin file, and returns the names of the `.v` files. */
export function exportForBoard(workspace: Workspace, design: Design): string[] {
  const copy = (file: string) => workspace.write(file, readFileSync(`tb/examples/stand-in/${file}`, 'utf8'));
  copy(`${BOARD}.pcf`);
  return [copy(`${BOARD}.v`), ...workspace.export(design)];
}
