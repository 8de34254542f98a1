import { defineModule, hex, input, output, quasiStatic } from '../../sim/index.ts';
import { busyTimer, CROSSING_CLOCKS } from '../bus/busy-timer.ts';
import { admit } from '../bus/transfer.ts';
import type { ChipOptions } from '../chip-options.ts';
import { panelRules } from '../display/panel-rules.ts';
import { Phase } from '../display/phase.ts';
import { BUILT_IN_FONT } from '../fonts/font.ts';
import { PANEL_PINS, winstarCore } from '../winstar/core.ts';
import { Op } from '../winstar/instructions.ts';
import { forward } from '../wiring.ts';
import { BUS_PINS, BusInterface } from './bus-interface.ts';
import { CommandDecoder } from './command-decoder.ts';
import { CommonDriver } from './common-driver.ts';
import { DelayedRead } from './delayed-read.ts';
import { POWER_PINS, PowerBlocks } from './power-blocks.ts';
import { PRECHARGE_PINS, Precharge } from './precharge.ts';
import { ANALOG_CONTROLS, Registers } from './registers.ts';

/** In clocks of 1.2 MHz. Clear's 1.5 ms is enough to wait, so it includes the crossing. */
export const BUSY_CLOCKS = { clear: 1800, slowClear: 1200 };
const BusyTimer = busyTimer('busy_timer', BUSY_CLOCKS.clear - CROSSING_CLOCKS);
const SlowClearTimer = busyTimer('slow_clear_timer', BUSY_CLOCKS.slowClear - CROSSING_CLOCKS);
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

/** A supply and no logic pin, so only a board has it. */
const V16 = { v16: input(1) };

export function rs0012(options: ChipOptions = {}) {
  const { busy: policy = 'accept', font = BUILT_IN_FONT, address = 0x3c, corners = [], v16Pin = false } = options;
  const Core = winstarCore({ ReadPipeline: DelayedRead, blinkClocks: BLINK_CLOCKS, font, corners });
  const isSlow = corners.includes('slow-clear') && policy === 'accept';
  const pins: typeof PINS & Partial<typeof V16> = v16Pin ? { ...PINS, ...V16 } : PINS;
  /** The RS0012: the OLED-0010's core with I²C, a reset pin and a second command table, and with no busy flag. */
  return defineModule('rs0012', pins, (m, io) => {
    const rst = m.wire('rst', io.resetb.not());
    const read_data = m.wire('read_data', 8);
    const DL = m.wire('DL', 1);
    /** Clear Display is under way. The host cannot read this. */
    const busy = m.wire('busy', 1);
    const [row_clocks, last_graphic_row] = [m.wire('row_clocks', 11), m.wire('last_graphic_row', 4)];

    const bus = m.instance('bus', BusInterface, { ...io, rst, rs_pin: io.rs, address: hex(address), DL, read_data });
    const { host_clk } = bus;
    const deaf = isSlow ? m.wire('deaf', 1) : busy;
    const admitted = admit(m, bus, deaf, isSlow ? 'drop' : policy);
    const { op } = m.instance('decoder', CommandDecoder, { clk: host_clk, ...admitted });
    const registers = m.instance('registers', Registers, { clk: host_clk, op, data: bus.data });
    const clearing = { host_clk, start: op.eq(Op.CLEAR_DISPLAY) };
    const timer = m.instance('busy_flag', BusyTimer, clearing);
    if (isSlow) m.assign(deaf, m.instance('slow_clear', SlowClearTimer, clearing).busy);

    const settings = quasiStatic(m, registers);
    const power = m.instance('power', PowerBlocks, { ...settings, clk: io.clk });
    const core = m.instance('core', Core, {
      ...io,
      ...bus,
      op,
      rst,
      BF: 0,
      powered: io.v16 ? power.powered.or(io.v16) : power.powered,
      shl: settings.SHL,
      start_line: settings.LAD,
      row_clocks,
      last_graphic_row,
    });
    const precharge = m.instance('precharge', Precharge, { ...settings, ...core, ...power });
    const commons = m.instance('commons', CommonDriver, { ...settings, ...core, lit: core.disp_out });
    m.assign(busy, timer.busy);
    m.assign(read_data, core.read_data);
    m.assign(DL, core.DL);
    m.assign(row_clocks, commons.row_clocks);
    m.assign(last_graphic_row, commons.last_graphic_row);

    forward(m, io, { ...bus, ...registers, ...power, ...core, ...precharge, ...commons });

    m.rules(() => {
      const { row, disp_out: lit, GC } = core;
      const wiring = [GC, registers.GT, registers.CMS];
      panelRules(m, {
        pins: io,
        row,
        lit,
        firstPhase: Phase.PRECHARGE,
        isMaster: io.ms,
        grouped: GC.and(registers.GT.any()),
        wiring,
      });
    });
  });
}
