import { defineModule, hex, input, output, quasiStatic } from '../../sim/index.ts';
import type { ChipOptions } from '../chip-options.ts';
import { panelRules } from '../display/panel-rules.ts';
import { Phase } from '../display/phase.ts';
import { clearTimer } from '../winstar/clear-timer.ts';
import { PANEL_PINS, winstarCore } from '../winstar/core.ts';
import { forward, SETTINGS_CROSS } from '../wiring.ts';
import { BUS_PINS, BusInterface } from './bus-interface.ts';
import { CommandDecoder } from './command-decoder.ts';
import { CommonDriver } from './common-driver.ts';
import { DelayedRead } from './delayed-read.ts';
import { isPowered, supplyPins } from './panel-supply.ts';
import { POWER_PINS, PowerBlocks } from './power-blocks.ts';
import { PRECHARGE_PINS, Precharge } from './precharge.ts';
import { ANALOG_CONTROLS, Registers } from './registers.ts';

/** In clocks of 1.2 MHz. Clear's 1.5 ms is enough to wait, so it includes the crossing. */
export const BUSY_CLOCKS = { clear: 1800, slowClear: 1200 };
const BLINK_CLOCKS = 491_520;

const PINS = {
  /** The oscillator, the OSC pin, or in a slave the master's clock. */
  clk: input(1),
  resetb: input(1),
  rs: input(1),
  ...BUS_PINS,
  ...PANEL_PINS,
  /** 1: selected. Bit 0 is COM1. */
  com: output(16),
  ...PRECHARGE_PINS,
  ...POWER_PINS,
  ...ANALOG_CONTROLS,
};

export function rs0012(options: ChipOptions = {}) {
  const Core = winstarCore(DelayedRead, BLINK_CLOCKS, options);
  const address = hex(options.address ?? 0x3c);
  /** The RS0012: the OLED-0010's core with I²C, a reset pin and a second command table, and with no busy flag. */
  return defineModule('rs0012', { ...PINS, ...supplyPins(options) }, (m, io) => {
    const rst = m.wire('rst', io.resetb.not());
    const read_data = m.wire('read_data', 8);
    const DL = m.wire('DL', 1);
    const clearing = m.wire('clearing', 1);
    const [row_clocks, last_graphic_row] = [m.wire('row_clocks', 11), m.wire('last_graphic_row', 4)];

    const bus = m.instance('bus', BusInterface, { ...io, rst, rs_pin: io.rs, address, DL, read_data });
    const { host_clk, rs, data } = bus;
    const { admitted } = clearTimer(m, bus, clearing, BUSY_CLOCKS, options);
    const { op } = m.instance('decoder', CommandDecoder, { ...admitted, clk: host_clk });
    const registers = m.instance('registers', Registers, { clk: host_clk, op, data });

    const settings = quasiStatic(m, registers, SETTINGS_CROSS);
    const power = m.instance('power', PowerBlocks, { ...settings, clk: io.clk });
    const core = m.instance('core', Core, {
      ...io,
      host_clk,
      op,
      rs,
      data,
      rst,
      BF: 0,
      powered: isPowered(power.powered, io),
      shl: settings.SHL,
      start_line: settings.LAD,
      row_clocks,
      last_graphic_row,
    });
    const { row, disp_out: lit, GC, seg, latching, driving } = core;
    const { dvr_step } = power;
    const precharge = m.instance('precharge', Precharge, { ...settings, seg, latching, driving, dvr_step });
    const commons = m.instance('commons', CommonDriver, { ...settings, row, lit, GC });

    m.assign(clearing, core.clear);
    m.assign(read_data, core.read_data);
    m.assign(DL, core.DL);
    m.assign(row_clocks, commons.row_clocks);
    m.assign(last_graphic_row, commons.last_graphic_row);
    forward(m, io, bus, registers, power, core, precharge, commons);

    m.rules(() => {
      const [grouped, wiring] = [GC.and(registers.GT.any()), [GC, registers.GT, registers.CMS]];
      panelRules(m, { pins: io, row, lit, firstPhase: Phase.PRECHARGE, isMaster: io.ms, grouped, wiring });
    });
  });
}
