/** A model's checks of its host. Each follows the monitor of the same name, and a test holds the two to each other. */
import type { BoardSetup } from '../../../board/board-netlist.ts';
import { PROFILES } from '../../../board/chips/profiles.ts';
import { connectorOf } from '../../../board/connectors.ts';
import { RESET } from '../../../observe/monitors/bus/intervals.ts';
import { isParallel } from '../connector.ts';
import type { Taps } from '../netlist.ts';
import { type Part, verilog } from '../template.ts';
import { busy } from './busy.ts';
import { type Check, type CheckContext, fell, moved, rose, statesAs } from './check.ts';
import { i2c } from './i2c.ts';
import { nibbles } from './nibbles.ts';
import { parallel } from './parallel.ts';
import { picture } from './picture.ts';
import { Report } from './report.ts';
import { serial } from './serial.ts';
import { serialFrames } from './serial-frames.ts';
import { unknownLevels } from './unknown-levels.ts';

const NAMED_OPS = ['NONE', 'READ_STATUS', 'WRITE_RAM', 'CLEAR_DISPLAY', 'RETURN_HOME'];

/** Gives the task `check`, which the sampler calls after each instant, and `check_frame` for the glass. */
export function checks(setup: BoardSetup, taps: Taps): string {
  const profile = PROFILES[setup.module.chip];
  const report = new Report(setup);
  const context = { setup, profile, chip: profile.stateOf(taps.signalAt), taps, report };
  const all = [
    reset,
    ...(connectorOf(setup).bus === 'i2c' ? [i2c] : []),
    ...(setup.bus === 'spi' ? [serialFrames, serial] : []),
    ...(isParallel(connectorOf(setup).bus) ? [unknownLevels] : []),
    ...(isParallel(setup.bus) ? [nibbles, parallel] : []),
    busy,
    picture,
  ].map((check) => check(context));
  const on = (event: keyof Check): Part => all.map((check) => check[event]);

  return verilog`
    ${report.declarations()}

    // The time of an edge that has not happened.
    localparam real NEVER = -1.0e15;
    ${statesAs('OP', profile.ops, NAMED_OPS)}
    reg transfers_seen = 1'b0;

    ${all.map(({ declarations }) => declarations && `${declarations}\n`)}
    task check;
      begin
        ${
          setup.module.connector.res &&
          verilog`
            if (${moved('res')}) begin
              ${on('onRestart')}
            end`
        }
        ${on('onPins')}
        if (transfers_seen != board.transfer_toggle) begin
          transfers_seen = board.transfer_toggle;
          ${on('onTransfer')}
        end
      end
    endtask

    task check_frame(input has_light);
      begin
        now = $floor($realtime);
        ${on('onFrame')}
      end
    endtask`;
}

/** Gives the buses the task `access`, for the start of a strobe or a frame. */
function reset({ setup: { module }, profile, report }: CheckContext): Check {
  const { pulse, recovery } = profile.timing.reset ?? {};
  const unheard = `the reset pulse did nothing, because ${module.name} has no RES# pin; leave res open`;
  return {
    declarations: verilog`
      real reset_fell = NEVER, reset_rose = NEVER;
      task access;
        begin
          ${report.atLeast(recovery, 'now - reset_rose', RESET.recovery)}
          reset_rose = NEVER;
        end
      endtask`,
    onRestart: verilog`
      if (${fell('res')}) reset_fell = now;
      else begin
        ${report.atLeast(pulse, 'now - reset_fell', RESET.pulse)}
        reset_rose = now;
      end`,
    onPins: !module.connector.res && report.warn(rose('res'), 'missing-pin', 'RES#', unheard),
  };
}
