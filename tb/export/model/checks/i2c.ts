import { I2cState } from '../../../../rtl/bus/i2c-port.ts';
import { connectorOf } from '../../../board/connectors.ts';
import { CONTROL_BYTES, CONTROL_ZEROS, NINE_CLOCKS } from '../../../observe/monitors/bus/i2c-frames.ts';
import { I2C } from '../../../observe/monitors/bus/intervals.ts';
import { SDA_DRIVEN_HIGH } from '../../../stimulus/captures/playback/i2c.ts';
import { verilog } from '../template.ts';
import { type Check, type CheckContext, fell, moved, rose, statesAs } from './check.ts';

const CONTROL = `%hh was taken as a control byte, whose low six bits must be 0; ${CONTROL_BYTES}`;

/** Follows an I²C bus, and times it from each START for as long as the module listens. */
export function i2c({ setup, profile, chip, taps, report }: CheckContext): Check {
  const own = connectorOf(setup).instance ? undefined : chip.i2c;
  const timing = (own && profile.timing.i2c) ?? {};
  const cut = (event: string) => {
    const format = `${event} came after %0d of a byte's bits, so the byte is lost; ${NINE_CLOCKS}`;
    return report.warn('is_listening && bits > 1', 'partial-frame', event, format, 'bits - 1');
  };
  const isBadControl = `bus_state == I2C_CONTROL && (shifted & ${CONTROL_ZEROS}) != 0`;
  // As everywhere on I²C, a host that stretches the low time may also take longer over its data.
  const isUnstretched = `is_between_host_bits && now - scl_fell < ${timing.cycle?.ns}`;

  const declarations = verilog`
    ${statesAs('I2C', I2cState)}
    // What the module takes the present byte for, and its bits so far. At 8 the acknowledge is due.
    integer bus_state = I2C_IDLE, bits = 0;
    reg [7:0] shifted = 0;
    // Only the host's own bits are its to time.
    reg is_listening, is_hosts_turn, is_between_host_bits = 1'b0;
    real scl_rose = NEVER, scl_fell = NEVER, scl_cycle = -NEVER, sda_moved = NEVER, started = NEVER, stopped = NEVER;

    task scl_rises;
      begin
        ${report.atLeast(timing.low, 'now - scl_fell', I2C.low)}
        if (is_hosts_turn) begin
          ${report.atLeast(timing.dataSetup, 'now - sda_moved', I2C.dataSetup)}
        end
        ${report.atMost(timing.maxDataHold, 'sda_moved - scl_fell', I2C.maxDataHold, isUnstretched)}
        ${report.warn('next_sda_clashes', 'bus-contention', 'SDA high', SDA_DRIVEN_HIGH)}
        scl_cycle = now - scl_rose;
        scl_rose = now;
        is_between_host_bits = is_hosts_turn;
        if (bits < 8) begin
          shifted = {shifted[6:0], next_sda};
          bits = bits + 1;
        end else begin
          ${own && report.warn(isBadControl, 'partial-frame', 'control byte', CONTROL, 'shifted')}
          bus_state = ${own ? taps.nameOf(own.state) : 'board.port_state'};
          bits = 0;
        end
      end
    endtask

    // Only now is it certain that the rise was a clock, and no part of a START or STOP.
    task scl_falls;
      begin
        ${report.atLeast(timing.cycle, 'scl_cycle', I2C.cycle)}
        ${report.atLeast(timing.high, 'now - scl_rose', I2C.high)}
        ${report.atLeast(timing.startHold, 'now - started', I2C.startHold)}
        started = NEVER;
        scl_fell = now;
        is_between_host_bits = is_between_host_bits && is_hosts_turn;
      end
    endtask

    task start_or_stop(input is_start);
      begin
        if (is_start) begin
          access;
          ${report.atLeast(timing.startSetup, 'now - scl_rose', I2C.startSetup)}
          ${report.atLeast(timing.idle, 'now - stopped', I2C.idle)}
          ${cut('a START')}
        end else begin
          ${report.atLeast(timing.stopSetup, 'now - scl_rose', I2C.stopSetup)}
          ${cut('a STOP')}
        end
        bus_state = is_start ? I2C_ADDRESS : I2C_IDLE;
        bits = 0;
        started = is_start ? now : NEVER;
        stopped = is_start ? NEVER : now;
        scl_rose = NEVER;
        scl_cycle = -NEVER;
        is_between_host_bits = is_start;
      end
    endtask`;

  const onPins = verilog`
    is_listening = bus_state != I2C_IDLE;
    is_hosts_turn = (bus_state == I2C_READ) == (bits == 8);
    // If both pins change, SDA does so while SCL is low.
    if (${fell('scl')} && is_listening) scl_falls;
    if (${moved('sda')} && was_scl && next_scl) start_or_stop(!next_sda);
    else if (${moved('sda')}) begin
      if (is_between_host_bits) begin
        ${report.atLeast(timing.dataHold, 'now - scl_fell', I2C.dataHold)}
      end
      sda_moved = now;
    end
    if (${rose('scl')} && is_listening) scl_rises;`;
  return { declarations, onPins, onRestart: 'bus_state = I2C_IDLE;' };
}
