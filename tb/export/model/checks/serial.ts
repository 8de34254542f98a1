import { SERIAL } from '../../../observe/monitors/bus/intervals.ts';
import { verilog } from '../template.ts';
import { type Check, type CheckContext, fell, moved, rose } from './check.ts';

/** Times the serial bus. While chip select is high, the clock and data are another chip's. */
export function serial({ profile, report }: CheckContext): Check {
  const timing = profile.timing.serial;
  const declarations = verilog`
    real cs_fell = NEVER, sclk_rose = NEVER, sclk_fell = NEVER, sdi_moved = NEVER;
    task clock_rises;
      begin
        access;
        ${report.atLeast(timing.selectSetup, 'now - cs_fell', SERIAL.selectSetup)}
        ${report.atLeast(timing.cycle, 'now - sclk_rose', SERIAL.cycle)}
        ${report.atLeast(timing.low, 'now - sclk_fell', SERIAL.low)}
        ${report.atLeast(timing.dataSetup, 'now - sdi_moved', SERIAL.dataSetup)}
        ${report.atMost(timing.maxCycle, 'now - sclk_rose', SERIAL.maxCycle, 'is_within_byte(frame_state)')}
        cs_fell = NEVER;
        sclk_rose = now;
        if (board.out_of_reset && !next_cs) take_bit;
      end
    endtask`;
  const onPins = verilog`
    if (${fell('cs')}) cs_fell = now;
    if (${fell('sclk')} && !(was_cs && next_cs)) begin
      ${report.atLeast(timing.high, 'now - sclk_rose', SERIAL.high)}
      sclk_fell = now;
    end
    // A first clock that rises with chip select is a host coming out of its own reset.
    if (${rose('sclk')} && (!next_cs || sclk_rose != NEVER)) clock_rises;
    if (${moved('sdi')}) begin
      ${report.atLeast(timing.dataHold, 'now - sclk_rose', SERIAL.dataHold)}
      sdi_moved = now;
    end
    if (${rose('cs')}) begin
      ${report.atLeast(timing.selectHold, 'now - sclk_rose', SERIAL.selectHold)}
      sclk_rose = NEVER;
      sclk_fell = NEVER;
      end_frame;
    end`;
  return { declarations, onPins };
}
