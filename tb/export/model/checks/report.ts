/** Writes the statements with which a model raises a diagnostic. */
import type { BoardSetup } from '../../../board/board-netlist.ts';
import { PROFILES } from '../../../board/chips/profiles.ts';
import type { Figure } from '../../../board/chips/timing.ts';
import { connectorOf } from '../../../board/connectors.ts';
import type { DiagnosticCode, Severity } from '../../../observe/diagnostics.ts';
import { HABITS, type Interval } from '../../../observe/monitors/bus/intervals.ts';
import { verilog } from '../template.ts';

/** A format of `$display`, and the Verilog of its values. */
export type Message = [format: string, ...values: string[]];

/** So many occurrences of one cause are printed. */
const MOST_PRINTED = 3;

export class Report {
  private readonly causes: string[] = [];

  constructor(private readonly setup: BoardSetup) {}

  warn(condition: string, code: DiagnosticCode, cause: string, ...message: Message): string {
    return this.raise('warning', condition, code, cause, message);
  }

  note(condition: string, code: DiagnosticCode, cause: string, ...message: Message): string {
    return this.raise('note', condition, code, cause, message);
  }

  /** `measured` is in nanoseconds. A figure that the sheet lacks gives no statement. */
  atLeast(figure: Figure | undefined, measured: string, interval: Interval): string {
    return figure ? this.timing(`${measured} < ${figure.ns}`, figure, 'at least', measured, interval) : '';
  }

  atMost(figure: Figure | undefined, measured: string, interval: Interval, condition: string): string {
    return figure
      ? this.timing(`${condition} && ${measured} > ${figure.ns}`, figure, 'at most', measured, interval)
      : '';
  }

  /** What the statements so far need. */
  declarations(): string {
    return verilog`
      // For your testbench: the number of warnings so far, printed or not.
      integer warnings = 0;

      localparam NOTE = 1'b0, WARNING = 1'b1, CAUSES = ${this.causes.length}, MOST_PRINTED = ${MOST_PRINTED};
      reg [8*400-1:0] path, message;
      reg [0:2*CAUSES-1] printed_of = 0;
      initial $sformat(path, "%m");

      task raise(input is_warning, input [8*16-1:0] code, input integer cause);
        begin
          if (is_warning) warnings = warnings + 1;
          if (printed_of[2*cause +: 2] < MOST_PRINTED) begin
            printed_of[2*cause +: 2] = printed_of[2*cause +: 2] + 2'd1;
            if (is_warning) $write("%0s warning", path);
            else $write("%0s note", path);
            $write(" %0s at %0.0f ns: %0s", code, now, message);
            if (printed_of[2*cause +: 2] == MOST_PRINTED) $write(" (further repeats are not printed)");
            $display;
          end
        end
      endtask`;
  }

  private timing(isBroken: string, figure: Figure, bound: string, measured: string, interval: Interval): string {
    const [what, cure, habit] = interval;
    const rule = `the ${PROFILES[this.setup.module.chip].label} needs ${bound} ${figure.ns} ns`;
    const fault = `${figure.symbol}, ${what}, was %0.0f ns, and ${rule}`;
    const warning = this.warn(isBroken, 'bus-timing', what, `${fault}; ${cure}`, measured);
    if (!habit || (habit === 'one port write' && !connectorOf(this.setup).isOnePort)) return warning;
    const excused = `${fault}. ${HABITS[habit]}, and real parts take it; to be safe, ${cure}.`;
    if (habit === 'slow host') return this.note(isBroken, 'bus-timing', what, excused, measured);
    return `${this.note(`${isBroken} && ${measured} == 0`, 'bus-timing', what, excused, measured)} else ${warning}`;
  }

  private raise(severity: Severity, condition: string, code: DiagnosticCode, cause: string, message: Message): string {
    const key = [severity, code, cause].join();
    if (!this.causes.includes(key)) this.causes.push(key);
    const [format, ...values] = message;
    return verilog`
      if (${condition}) begin
        $sformat(${['message', `"${format}"`, ...values].join(', ')});
        raise(${severity.toUpperCase()}, "${code}", ${this.causes.indexOf(key)});
      end`;
  }
}
