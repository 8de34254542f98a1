import { isFading } from '../../../reference/fade.ts';
import { frameClocksOf, rowClocksOf } from '../../../reference/scan.ts';
import type { Allowance } from '../allowance.ts';
import type { Doubt, Doubts } from '../doubts/doubts.ts';
import type { Target } from '../target.ts';
import { isLook, LOOK_NS, type Test, type TestStep } from '../test.ts';
import type { Answer, Host } from './host.ts';
import { I2cHost } from './i2c-host.ts';
import { ParallelHost } from './parallel-host.ts';
import { SerialHost } from './serial-host.ts';
import type { Stimulus } from './stimulus.ts';

/** US2066 §5.7: the drivers may come on this long after Display On. */
const TURN_ON_S = 0.2;
/** Longer than a row of any chip at any setting. */
const LONGEST_ROW_CLOCKS = 3000;

/** The lines of the stimulus during which the panel's pins are judged, and the chip's state then. */
export interface Look {
  first: number;
  last: number;
  state: Doubts;
}

/** What a test does to a port, and what the port must do. */
export interface Plan {
  stimulus: Stimulus;
  answers: Answer[];
  looks: Look[];
  /** By step of the test: the first line of the next step, and the doubt that hangs over all of it. */
  steps: { end: number; doubt: Doubt }[];
  /** The instructions that it sends while all is settled. */
  reached: Set<string>;
}

export function planOf(test: Test, target: Target, allowance: Allowance): Plan {
  const BusHost = test.bus === 'i2c' ? I2cHost : test.bus === 'spi' ? SerialHost : ParallelHost;
  const host = new BusHost(test, target, allowance);
  const { stimulus, answers, model } = host;
  const plan: Plan = { stimulus, answers, looks: [], steps: [], reached: new Set() };
  // A frame that was begun under an earlier setting may be the longer one.
  let longest = { rows: 0, clocks: 0 };
  host.powerOn();
  for (const step of test.steps) {
    const timing = model.chip.timing();
    longest = {
      rows: Math.max(longest.rows, timing.commons.length),
      clocks: Math.max(longest.clocks, frameClocksOf(timing)),
    };
    if (step.op === 'wait' && isLook(step)) {
      plan.looks.push(look(host, longest, step.ns - LOOK_NS));
      longest = { rows: timing.commons.length, clocks: frameClocksOf(timing) };
    } else perform(host, step);
    plan.steps.push({ end: stimulus.lines.length, doubt: model.doubts.all });
    if (!model.doubts.all) for (const name of model.chip.reached) plan.reached.add(name);
  }
  stimulus.run(1);
  return plan;
}

function perform(host: Host, step: TestStep): void {
  switch (step.op) {
    case 'cmd':
    case 'data':
      host.write(step.op, step.bytes);
      break;
    case 'read':
      if (host.isPaced) host.letBusyPass();
      host.read(step.from, step.count);
      break;
    case 'nibble':
      (host as ParallelHost).strobe(step.kind ?? 'cmd', step.value << 4);
      break;
    case 'i2c':
      (host as I2cHost).transaction(step.address, step.bytes);
      break;
    case 'bits':
      (host as SerialHost).frame(step.bits);
      break;
    case 'wait':
      host.stimulus.run(step.ns / host.stimulus.halfNs / 2);
      break;
    case 'reset':
      host.reset();
      break;
    case 'poll':
      host.poll();
      break;
    case 'pace':
      host.isPaced = step.on;
  }
}

/** Lets the port settle, and then watches a frame and `moreNs`. Rows are counted, since their length may be open. */
function look(host: Host, longest: { rows: number; clocks: number }, moreNs: number): Look {
  const { stimulus, model } = host;
  const { chip } = model;
  const { frames } = host.allowance;
  const timing = chip.timing();
  const [rows, clocksPerSecond] = [timing.commons.length, 5e8 / stimulus.halfNs];
  const scans = chip.driven && rows > 1;
  host.letBusyPass();
  const mayStop = !scans || isFading(chip.registers);
  const patience = mayStop ? 4 * rowClocksOf(timing) : TURN_ON_S * clocksPerSecond + frames * longest.clocks;
  stimulus.run(patience, frames * longest.rows + 1);
  if (!scans) stimulus.run(frames * longest.clocks);

  const first = scans ? stimulus.run(LONGEST_ROW_CLOCKS, rows + 3) : stimulus.run(frameClocksOf(timing));
  const last = moreNs > 0 ? stimulus.run((moreNs * clocksPerSecond) / 1e9) : first;
  return { first, last, state: model.doubts.copy() };
}
