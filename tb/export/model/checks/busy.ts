import type { ChipName } from '../../../../rtl/index.ts';
import {
  type BusyTime,
  OLED0010_BUSY,
  RS0012_BUSY,
  US2066_BUSY,
  type WinstarBusy,
} from '../../../observe/monitors/busy-times.ts';
import { verilog } from '../template.ts';
import type { Check, CheckContext } from './check.ts';

/** Writes the verdict on a byte that came during a task, which began at the time `start`. */
type Judge = (time: BusyTime, title: string, start: string, slowness?: string) => string;

/** What a chip was doing when a transfer found it busy, and the times that must be kept to tell. */
interface Tasks {
  times: string[];
  verdict: string;
  keeping: string;
}

const isOp = (...ops: string[]) => ops.map((op) => `board.transfer_op == OP_${op}`).join(' || ');

const TASKS: Record<ChipName, (judge: Judge) => Tasks> = {
  us2066: executions,
  oled0010: (judge) => waits(judge, OLED0010_BUSY),
  rs0012: (judge) => waits(judge, RS0012_BUSY),
};

/** `write-while-busy`. */
export function busy(context: CheckContext): Check {
  const { times, verdict, keeping } = TASKS[context.setup.module.chip](judgeFor(context));
  return {
    declarations: verilog`
      // The oscillator's period in nanoseconds, and the start of the last task that got a warning.
      real period = 0, harmed = NEVER, ${times.map((time) => `${time} = NEVER`).join(', ')};
      integer warnings_before;`,
    onTransfer: verilog`
      if (half_period != 0) period = half_period / 500.0;
      if (board.transfer_was_busy && board.transfer_op != OP_READ_STATUS) begin
        ${verdict}
      end
      ${keeping}`,
  };
}

function judgeFor({ profile, report }: CheckContext): Judge {
  const cure = profile.hasBusyFlag ? 'poll BF or wait that long' : 'wait that long, as there is no busy flag';
  return (time, title, start, slowness = '1') => {
    const { kind, clocks, printedNs, toleratedClocks, onlyWritesWait, harm = 'the datasheet promises nothing' } = time;
    const elapsed = `now - ${start}`;
    const raise = (severity: 'warn' | 'note', condition: string, outcome: string) => {
      const format = `a byte came %0.3f us after ${title}, which keeps the chip busy for up to %0.0f us; ${outcome}`;
      const values = [`(${elapsed}) / 1000`, `$ceil(${clocks} * period / 1000)`];
      return report[severity](condition, 'write-while-busy', kind, format, ...values);
    };
    const isEarly = printedNs === undefined ? [] : [`${elapsed} < ${printedNs} * ${slowness}`];
    const isTolerated = [...isEarly, `${elapsed} >= ${toleratedClocks} * period`, `harmed != ${start}`].join(' && ');
    const verdicts = [
      raise('warn', isOp('NONE'), `it was dropped; ${cure}`),
      onlyWritesWait && raise('note', 'board.transfer_op != OP_WRITE_RAM', `${onlyWritesWait}; to be safe, ${cure}`),
      toleratedClocks !== undefined && raise('note', isTolerated, `real parts tolerate it; to be safe, ${cure}`),
      raise('warn', isEarly[0] ?? 'board.transfer_was_busy', `the model executed it, but ${harm}; ${cure}`),
    ];
    return verilog`
      warnings_before = warnings;
      ${verdicts.filter(Boolean).join(' else ')}
      if (warnings != warnings_before) harmed = ${start};`;
  };
}

/** Every transfer but a status read makes a US2066 busy, and Clear and Home for longer. */
function executions(judge: Judge): Tasks {
  const { short, long, startingHz } = US2066_BUSY;
  const slowness = `(period > 1.001e9 / ${startingHz} ? period * ${startingHz} / 1.0e9 : 1.0)`;
  return {
    times: ['slow_began', 'short_began'],
    verdict: verilog`
      if (now - slow_began <= ${long.clocks} * period) begin
        ${judge(long, 'Clear Display or Return Home', 'slow_began', slowness)}
      end else begin
        ${judge(short, 'the byte before', 'short_began', slowness)}
      end`,
    keeping: verilog`
      if (${isOp('CLEAR_DISPLAY', 'RETURN_HOME')}) slow_began = now;
      if (!(${isOp('NONE', 'READ_STATUS')})) short_began = now;`,
  };
}

/** A Clear that comes during the power-on time is part of that one fault. */
function waits(judge: Judge, { clear, powerOn }: WinstarBusy): Tasks {
  const afterClear = judge(clear, 'Clear Display', 'clear_began');
  const isOwn = powerOn && ` && !(board.transfer_was_busy && now < ${powerOn.clocks} * period)`;
  return {
    times: ['clear_began'],
    verdict: powerOn
      ? verilog`
          if (clear_began != NEVER) begin
            ${afterClear}
          end else begin
            ${judge(powerOn, 'power-on', '0')}
          end`
      : afterClear,
    keeping: `if (${isOp('CLEAR_DISPLAY')}${isOwn ?? ''}) clear_began = now;`,
  };
}
