import { defineModule, input, mux, output } from '../../sim/index.ts';
import { Phase } from '../display/phase.ts';

export const DRIVER_PINS = {
  /** 1: selected. Bit 0 is COM1. */
  com: output(16),
  /** The datasheet gives no phases, so this is 3 while the display is on. */
  phase: output(Phase),
  /** Fixed: no command sets the brightness. */
  contrast: output(8),
};

const PORTS = { row: input(4), lit: input(1), driving: input(1), ...DRIVER_PINS };

/** Selects the COM pin of a row, and says how the row is driven. */
export const CommonDriver = defineModule('common_driver', PORTS, (m, io) => {
  m.assign(io.com, io.lit.extend(16).shl(io.row));
  m.assign(io.phase, mux(io.driving, Phase.DRIVE, Phase.OFF));
  m.assign(io.contrast, 0xff);
});
