import { connectorOf } from '../../../board/connectors.ts';
import { parallelTimingOf } from '../../../board/parallel-cycle.ts';
import { is8080 } from '../../../board/pins.ts';
import { PARALLEL, STROBE } from '../../../observe/monitors/bus/intervals.ts';
import { dataWidthOf } from '../connector.ts';
import { verilog } from '../template.ts';
import { type Check, type CheckContext, moved } from './check.ts';

type Side = 'was' | 'next';

/** What can be told of the host's own drivers on the data pins, in Verilog. */
interface DataPins {
  moved: string;
  /** The host drives them, though the chip may. */
  areDriven(side: Side): string;
  /** The same, in the time after a read. */
  areTakenBack: string;
}

/** The host shows where the wires are not as the pads drive them, or where they move while the pads are off. */
const MOVED_BY_HOST = 'was_wires[DATA_TOP:0] !== next_wires[DATA_TOP:0] && !was_answers && !next_answers';
const ON_WIRES: DataPins = {
  moved: MOVED_BY_HOST,
  areDriven: (side) => `${side}_clashes`,
  areTakenBack: `next_clashes || (${MOVED_BY_HOST})`,
};

/** A backpack lets go of them by setting them high, with R/W. */
const isReleased = (side: Side) => `(${side}_rw && &${side}_d[7:4])`;
const ON_PORT: DataPins = {
  moved: `${moved('d')} || ${isReleased('was')} != ${isReleased('next')}`,
  areDriven: (side) => `!${isReleased(side)}`,
  areTakenBack: `!${isReleased('next')}`,
};

/** Times a 6800 or 8080 bus. A strobe lasts while both chip select and E, or WR# or RD#, are active. */
export function parallel({ setup, profile, report }: CheckContext): Check {
  const timing = parallelTimingOf(profile, setup.bus);
  const { isOnePort, raisesStrobe } = connectorOf(setup);
  const data = isOnePort ? ON_PORT : ON_WIRES;
  const hasTwoStrobes = is8080(setup.bus);
  const strobing = (side: Side) => `!${side}_cs && ${hasTwoStrobes ? `!(${side}_rw && ${side}_e)` : `${side}_e`}`;
  const reading = (side: Side) => (hasTwoStrobes ? `!${side}_e` : `${side}_rw`);
  const pacing = (direction: 'read' | 'write') => [
    report.atLeast(timing[direction].cycle, 'now - strobe_began', STROBE[direction].cycle),
    report.atLeast(timing[direction].rest, 'now - strobe_ended', STROBE[direction].rest),
  ];
  const contention = (condition: string, fault: string, cure: string) => {
    const message = `${fault}, and the chip drives the data pins throughout a read; ${cure}`;
    return report.warn(`contends && !contended && ${condition}`, 'bus-contention', fault, message);
  };
  const { maxDisable } = timing;

  const declarations = verilog`
    localparam DATA_TOP = ${dataWidthOf(setup.bus) - 1};
    real strobe_began = NEVER, strobe_ended = NEVER, address_moved = NEVER, data_moved = NEVER;
    reg strobed, strobes, contends, contended = 1'b0, was_read = 1'b0, is_turning = 1'b0;
    // A backpack's E rises with the supply, which is no strobe.
    reg rose_with_supply = 1'b${Number(Boolean(raisesStrobe))};

    task begin_strobe;
      begin
        access;
        // The sheets do not say which figure holds between a read and a write, so the shorter does.
        if (${reading('next')} && was_read) begin
          ${pacing('read')}
        end else begin
          ${pacing('write')}
        end
        strobe_began = now;
      end
    endtask

    task end_strobe;
      begin
        was_read = ${reading('was')};
        is_turning = was_read && !(${data.areDriven('was')} && ${data.areDriven('next')});
        strobe_ended = now;
        if (strobe_began != NEVER) begin
          ${report.atLeast(timing.addressSetup, 'strobe_began - address_moved', PARALLEL.addressSetup)}
        end
        if (was_read) begin
          ${report.atLeast(timing.read.pulse, 'now - strobe_began', STROBE.read.pulse)}
          ${report.atLeast(timing.maxAccess, 'now - strobe_began', PARALLEL.maxAccess)}
        end else begin
          ${report.atLeast(timing.write.pulse, 'now - strobe_began', STROBE.write.pulse)}
          ${report.atLeast(timing.dataSetup, 'now - data_moved', PARALLEL.dataSetup)}
          ${!isOnePort && 'check_levels;'}
        end
        if (board.out_of_reset) join_nibbles(was_read);
      end
    endtask`;

  const onPins = verilog`
    strobed = ${strobing('was')};
    strobes = ${strobing('next')};
    // A pin that changes together with a strobe's edge is sampled at its old value, so the edge comes first.
    if (strobes && !strobed) begin_strobe;
    if (strobed && !strobes && !rose_with_supply) end_strobe;
    if (!strobes) rose_with_supply = 1'b0;
    if (${hasTwoStrobes ? moved('rs') : `${moved('rs')} || ${moved('rw')}`}) begin
      ${report.atLeast(timing.addressHold, 'now - strobe_ended', PARALLEL.addressHold)}
      address_moved = now;
    end
    if (${data.moved}) begin
      if (!was_read) begin
        ${report.atLeast(timing.dataHold, 'now - strobe_ended', PARALLEL.dataHold)}
      end
      data_moved = now;
    end
    if (is_turning && (${data.areTakenBack})) begin
      is_turning = 1'b0;
      ${
        maxDisable &&
        report.warn(
          `now - strobe_ended < ${maxDisable.ns}`,
          'bus-contention',
          'turnaround',
          `the host drove the data pins %0.0f ns after a read, and the chip may drive them for ${maxDisable.symbol} = ${maxDisable.ns} ns; wait that long`,
          'now - strobe_ended',
        )
      }
    end
    contends = strobes && ${reading('next')} && ((board.data_enable && ${data.areDriven('next')})${hasTwoStrobes && ' || !next_rw'});
    ${hasTwoStrobes && contention('!next_rw', 'RD# and WR# were low together', 'keep one high while the other strobes')}
    ${contention('next_rw', 'the host drove the data pins during a read', 'make all of them inputs before the strobe')}
    contended = contends;`;
  return { declarations, onPins };
}
