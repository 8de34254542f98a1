import { defineModule, input, named } from '../../sim/index.ts';
import type { ChipOptions } from '../chip-options.ts';
import { panelRules } from '../display/panel-rules.ts';
import { Phase } from '../display/phase.ts';
import { clearTimer } from '../winstar/clear-timer.ts';
import { PANEL_PINS, winstarCore } from '../winstar/core.ts';
import { forward } from '../wiring.ts';
import { BUS_PINS, busInterface } from './bus-interface.ts';
import { CommonDriver, DRIVER_PINS } from './common-driver.ts';
import { InstructionDecoder } from './instruction-decoder.ts';
import { Prefetch } from './prefetch.ts';

/** In clocks of 250 kHz. Clear's 6.2 ms is a maximum, so it includes the crossing. */
export const BUSY_CLOCKS = { clear: 1550, powerOn: 2500, slowClear: 250 };
const BLINK_CLOCKS = 102_400;
/** Oscillator clocks in a row. Assumed. */
const ROW_CLOCKS = named('ROW_CLOCKS', 128);
const LAST_GRAPHIC_ROW = named('GRAPHIC_ROWS', 16).minus(1);

const PINS = {
  /** The oscillator, or in a slave the master's CL. */
  clk: input(1),
  rs: input(1),
  ...BUS_PINS,
  /** 1: column 0 is on SEG1. */
  shl: input(1),
  ...PANEL_PINS,
  ...DRIVER_PINS,
};

export function oled0010(options: ChipOptions = {}) {
  const Core = winstarCore(Prefetch, BLINK_CLOCKS, options);
  /** The OLED-0010, also sold as WS0010 and RS0010: 100 × 16 OLED controller. It has no reset but power-on. */
  return defineModule('oled0010', PINS, (m, io) => {
    const read_data = m.wire('read_data', 8);
    const DL = m.wire('DL', 1);
    const clearing = m.wire('clearing', 1);

    const bus = m.instance('bus', busInterface(options), { ...io, rs_pin: io.rs, DL, read_data });
    const { host_clk, rs, data } = bus;
    const { busy, admitted } = clearTimer(m, bus, clearing, BUSY_CLOCKS, options);
    const { op, PWR } = m.instance('decoder', InstructionDecoder, { ...admitted, clk: host_clk });
    const core = m.instance('core', Core, {
      ...io,
      host_clk,
      op,
      rs,
      data,
      rst: 0,
      BF: busy,
      powered: PWR,
      row_clocks: ROW_CLOCKS,
      last_graphic_row: LAST_GRAPHIC_ROW,
      start_line: 0,
    });
    const { row, disp_out: lit, driving } = core;
    const commons = m.instance('commons', CommonDriver, { row, lit, driving });

    m.assign(clearing, core.clear);
    m.assign(read_data, core.read_data);
    m.assign(DL, core.DL);
    forward(m, io, bus, core, commons);

    m.rules(() => panelRules(m, { pins: io, row, lit, firstPhase: Phase.DRIVE, isMaster: io.ms }));
  });
}
