import type { ChipOptions } from '../../../rtl/chip-options.ts';
import { standIn } from '../../../rtl/stand-in/stand-in.ts';
import { type Design, elaborate } from '../../../sim/index.ts';
import { busOf } from '../../board/chips/modules.ts';
import type { DisplayModule } from '../../board/chips/profile.ts';
import { PROFILES } from '../../board/chips/profiles.ts';
import { comAt, type GlassLayout, segAt } from '../../board/glass/layout.ts';
import { isFourBit } from '../../board/pins.ts';
import { PIXEL_HZ } from './olimex.ts';

/** With no bus named, a module that has the pins BS keeps them, and any other gets its default bus. */
export function standInFor(module: DisplayModule, busName?: string, options: ChipOptions = {}): Design {
  const { chip, connector, glass } = module;
  const { busStraps, oscillatorHz } = PROFILES[chip];
  const bus = busOf(module, busName);
  const isFixed = busName !== undefined || module.buses.length === 1 || !('bs' in busStraps(bus));
  return elaborate(
    standIn({
      ...options,
      chip,
      glass: { ...glass, ...pinsOf(glass) },
      straps: { ...module.straps, ...busStraps(bus) },
      isI2c: isFixed ? bus === 'i2c' : undefined,
      isFourBit: isFixed && isFourBit(bus),
      hasReset: connector.res,
      selectsI2c: connector.selectsI2c ?? false,
      pixelHz: PIXEL_HZ,
      oscillatorHz,
    }),
  );
}

/** The columns of a folded glass's lower half follow those of its upper half. */
function pinsOf(glass: GlassLayout) {
  const { width, folds, commons } = glass;
  const segOf = (column: number) => segAt(glass, column % width, Math.floor(column / width) * commons);
  return {
    segOfColumn: Array.from({ length: width * folds }, (_, column) => segOf(column)),
    comOfRow: Array.from({ length: commons }, (_, row) => comAt(glass, row)),
  };
}
