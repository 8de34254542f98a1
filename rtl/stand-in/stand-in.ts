import { concat, defineModule, input, mux, singleClock } from '../../sim/index.ts';
import { BUS_PINS } from '../us2066/bus-interface.ts';
import { us2066 } from '../us2066/us2066.ts';
import { forward } from '../wiring.ts';
import { oscillator } from './oscillator.ts';
import { SpikeFilter } from './spike-filter.ts';
import { type Glass, VGA_PINS, vgaScreen } from './vga-screen.ts';

export interface StandInOptions {
  /** The US2066 module to replace. */
  module: Glass & { straps: Record<string, number> };
  /** The frequency of `clk`. */
  pixelHz: number;
  oscillatorHz(setting: number): number;
}

const PINS = {
  /** The pixel clock, and the only clock. */
  clk: input(1),
  res_n: input(1),
  ...BUS_PINS,
  ...VGA_PINS,
};

export function standIn({ module, pixelHz, oscillatorHz }: StandInOptions) {
  const { rom, opr, shlc, shls } = module.straps;
  /** Stands in for a US2066 module: its connector on one side, and its glass on a VGA monitor. */
  return defineModule('stand_in', PINS, (m, io) => {
    const scl = m.instance('scl', SpikeFilter, { line: io.d_in.bit(0) });
    const sda = m.instance('sda', SpikeFilter, { line: io.d_in.bit(1) });
    const d_in = m.wire('data', mux(io.bs.eq(0b010), concat(sda.clean, scl.clean).extend(8), io.d_in));

    const osc = m.wire('osc', 1);
    const pins = { ...io, rom, opr, shlc, shls, sys_clk: io.clk, clk: osc, d_in };
    const chip = m.instance('chip', singleClock(us2066()), pins);
    m.assign(osc, m.instance('oscillator', oscillator(pixelHz, oscillatorHz), { setting: chip.osc_frequency }).osc);

    const { seg, com, contrast } = chip;
    const screen = m.instance('screen', vgaScreen(module), { seg, com, contrast });
    forward(m, io, chip, screen);
  });
}
