import { binary, defineModule, input, inputsFor, type Signal } from '../../sim/index.ts';
import type { ChipOptions } from '../chip-options.ts';
import type { ChipName } from '../index.ts';
import { BUS_PINS } from '../us2066/bus-interface.ts';
import { forward } from '../wiring.ts';
import { CONNECTOR_PINS, type Connection, connector } from './connector.ts';
import { oscillator } from './oscillator.ts';
import { SOCKETS } from './sockets.ts';
import { type Glass, VGA_PINS, vgaScreen } from './vga-screen.ts';

export interface StandInOptions extends ChipOptions, Connection {
  chip: ChipName;
  glass: Glass & { hasSlave: boolean };
  straps: Record<string, number>;
  /** Whether the straps choose I²C. Left out, a US2066's pins BS choose the bus, and are on the connector. */
  isI2c?: boolean;
  /** The frequency of `clk`. */
  pixelHz: number;
  oscillatorHz(setting: number): number;
}

export function standIn(options: StandInOptions) {
  const { glass, isI2c, pixelHz, oscillatorHz } = options;
  const ports = {
    /** The pixel clock, and the only clock. */
    clk: input(1),
    ...CONNECTOR_PINS,
    ...(isI2c === undefined && inputsFor(BUS_PINS, 'bs')),
    ...VGA_PINS,
  };
  /** Stands in for a display module: its connector on one side, and its glass on a VGA monitor. */
  return defineModule('stand_in', ports, (m, io: Record<string, Signal>) => {
    const { res_n, cs_n, dc, rw, e, d_in, bs } = io;
    const is_i2c = bs?.eq(binary(0b010)) ?? Number(isI2c);
    const heard = m.instance('connector', connector(options), { res_n, cs_n, d_in, is_i2c });

    const osc = m.wire('osc', 1);
    const pins = { sys_clk: io.clk, clk: osc, res_n: heard.out_of_reset, cs_n, dc, rw, e, d_in: heard.data };
    const straps = { ...options.straps, ...(bs && { bs }) };
    const chip = SOCKETS[options.chip](m, { options, hasSlave: glass.hasSlave, straps, pins });
    const { setting, seg, com, contrast } = chip;
    m.assign(osc, m.instance('oscillator', oscillator(pixelHz, setting.width, oscillatorHz), { setting }).osc);

    const screen = m.instance('screen', vgaScreen(glass, seg.width), { seg, com, contrast });
    m.assign(io.d_out, chip.d_out);
    m.assign(io.d_oe, chip.d_oe);
    forward(m, io, screen);
  });
}
