import { defineModule, input, mux, output } from '../../sim/index.ts';
import { busyTimer, CROSSING_CLOCKS } from '../bus/busy-timer.ts';
import { admit } from '../bus/transfer.ts';
import type { ChipOptions } from '../chip-options.ts';
import { panelRules } from '../display/panel-rules.ts';
import { Phase } from '../display/phase.ts';
import { BUILT_IN_FONT } from '../fonts/font.ts';
import { PANEL_PINS, winstarCore } from '../winstar/core.ts';
import { Op } from '../winstar/instructions.ts';
import { forward } from '../wiring.ts';
import { BUS_PINS, busInterface } from './bus-interface.ts';
import { InstructionDecoder } from './instruction-decoder.ts';
import { Prefetch } from './prefetch.ts';
import { EagerResynchronizer, Resynchronizer } from './resynchronizer.ts';

/** In clocks of 250 kHz. Clear's 6.2 ms is a maximum, so it includes the crossing. */
export const BUSY_CLOCKS = { clear: 1550, powerOn: 2500, slowClear: 250 };
const BusyTimer = busyTimer('busy_timer', BUSY_CLOCKS.clear - CROSSING_CLOCKS, BUSY_CLOCKS.powerOn);
const SlowClearTimer = busyTimer('slow_clear_timer', BUSY_CLOCKS.slowClear - CROSSING_CLOCKS, BUSY_CLOCKS.powerOn);
const BLINK_CLOCKS = 102_400;
/** Assumed. */
const ROW_CLOCKS = 128;

const PINS = {
  /** The oscillator, or in a slave the master's CL. */
  clk: input(1),
  rs: input(1),
  ...BUS_PINS,
  /** 1: column 0 is on SEG1. */
  shl: input(1),
  ...PANEL_PINS,
  /** 1: selected. Bit 0 is COM1. */
  com: output(16),
  /** The datasheet gives no phases, so this is 3 while the display is on. */
  phase: output(Phase),
  /** Fixed: no command sets the brightness. */
  contrast: output(8),
};

export function oled0010({ busy: policy = 'accept', font = BUILT_IN_FONT, corners = [] }: ChipOptions = {}) {
  const BusInterface = busInterface(corners.includes('four-zeros') ? EagerResynchronizer : Resynchronizer);
  const Core = winstarCore({ ReadPipeline: Prefetch, blinkClocks: BLINK_CLOCKS, font, corners });
  const isSlow = corners.includes('slow-clear') && policy === 'accept';
  /** The OLED-0010, also sold as WS0010 and RS0010: 100 × 16 OLED controller. It has no reset but power-on. */
  return defineModule('oled0010', PINS, (m, io) => {
    const read_data = m.wire('read_data', 8);
    const DL = m.wire('DL', 1);
    const busy = m.wire('busy', 1);

    const bus = m.instance('bus', BusInterface, { ...io, rs_pin: io.rs, DL, read_data });
    const { host_clk } = bus;
    const deaf = isSlow ? m.wire('deaf', 1) : busy;
    const admitted = admit(m, bus, deaf, isSlow ? 'drop' : policy);
    const decoder = m.instance('decoder', InstructionDecoder, { clk: host_clk, ...admitted });
    const clearing = { host_clk, start: decoder.op.eq(Op.CLEAR_DISPLAY) };
    const timer = m.instance('busy_flag', BusyTimer, clearing);
    if (isSlow) m.assign(deaf, m.instance('slow_clear', SlowClearTimer, clearing).busy);
    const core = m.instance('core', Core, {
      ...io,
      ...bus,
      op: decoder.op,
      rst: 0,
      BF: busy,
      powered: decoder.PWR,
      row_clocks: ROW_CLOCKS,
      last_graphic_row: 15,
      start_line: 0,
    });
    m.assign(busy, timer.busy);
    m.assign(read_data, core.read_data);
    m.assign(DL, core.DL);

    m.assign(io.com, core.disp_out.extend(16).shl(core.row));
    m.assign(io.phase, mux(core.driving, Phase.DRIVE, Phase.OFF));
    m.assign(io.contrast, 0xff);
    forward(m, io, { ...bus, ...core });

    m.rules(() =>
      panelRules(m, { pins: io, row: core.row, lit: core.disp_out, firstPhase: Phase.DRIVE, isMaster: io.ms }),
    );
  });
}
