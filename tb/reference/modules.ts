// A module as the reference models see it. They take its description from the bench, and work out its pins themselves.

import { moduleNamed } from '../board/chips/modules.ts';
import type { ModuleChoice } from '../board/modules/description.ts';
import type { BusName } from '../board/pins.ts';

interface Glass {
  /** In dots. */
  width: number;
  height: number;
  cellWidth: number;
  cellHeight: number;
  buses: readonly BusName[];
  /** The levels of the chip's configuration pins, by port name. */
  straps: Record<string, number>;
  /** The settings that the glass is wired for. An OLED-0010's SHL is a pin. */
  upright: Record<string, number>;
  hasResetPin: boolean;
}

export type Us2066Module = Glass & { chip: 'us2066' };
export type Ws0010Module = Glass & { chip: 'oled0010' | 'rs0012' };

export type ReferenceModule = Us2066Module | Ws0010Module;
export type ChipName = ReferenceModule['chip'];

export function referenceModule(choice: ModuleChoice): ReferenceModule {
  const { chip, glass, buses, straps, upright, connector } = moduleNamed(choice);
  const { width, height, cellWidth, cellHeight } = glass;
  const { BDC, BDS, DAh } = upright;
  const wiredFor: Record<ChipName, Record<string, number>> = {
    us2066: { BDC, BDS, A4: (DAh >> 4) & 1, A5: DAh >> 5, FW: cellWidth - 5 },
    oled0010: { SHL: straps.shl },
    rs0012: upright,
  };
  return {
    chip,
    width,
    height,
    cellWidth,
    cellHeight,
    buses,
    straps,
    upright: wiredFor[chip],
    hasResetPin: connector.res,
  };
}

export const hasResetPin = (module: ReferenceModule) => module.hasResetPin;

/** Those of the glass's settings that commands make. */
export const uprightOf = ({ chip, upright }: ReferenceModule) => (chip === 'oled0010' ? {} : upright);

export const isUpright = ({ upright }: ReferenceModule, settings: Record<string, number>) =>
  Object.entries(upright).every(([name, value]) => settings[name] === value);
