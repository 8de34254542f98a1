import { hexByte } from '../../../input/hex.ts';
import { range } from '../../../reference/scan.ts';
import { SDA_PIN } from '../pinout.ts';
import type { Answer } from '../plan/host.ts';
import type { Plan } from '../plan/plan.ts';
import type { Target } from '../target.ts';
import type { Test } from '../test.ts';
import type { Sample, Trace } from '../trace.ts';
import type { Finding } from './finding.ts';

const RELEASED = 'z';

/** The pins that a port can drive, as its enables and levels make them. */
class Pads {
  constructor(
    private readonly trace: Trace,
    private readonly target: Target,
  ) {}

  /** From the RS0012's SDA down to D0. */
  enables(sample: Sample): string {
    const { trace, target } = this;
    return (trace.level('sda_oe', sample) || '0') + (trace.level(target.pinout.data.enable, sample) || '00000000');
  }

  /** `0`, `1`, `z` or `x`. */
  level(pin: number, line: number): string {
    const sample = this.trace.at(line);
    const enable = this.enables(sample)[SDA_PIN - pin];
    if (enable !== '1') return enable === '0' ? RELEASED : 'x';
    const level = this.trace.level(this.target.pinout.data.level, sample)[7 - pin] ?? '0';
    return '01'.includes(level) ? level : 'x';
  }

  nameOf(pin: number): string {
    return pin === SDA_PIN ? 'sda_oe' : `${this.target.pinout.data.enable}[${pin}]`;
  }
}

/** The port drives its answers, and nothing else. */
export function* judgeBus(test: Test, plan: Plan, trace: Trace, target: Target): Generator<Finding> {
  const pads = new Pads(trace, target);
  const stray = strayDrive(plan, trace, pads);
  if (stray) yield stray;
  for (const answer of plan.answers) yield* judgeAnswer(answer, pads, test.bus === 'i2c');
}

function strayDrive({ stimulus: { lines } }: Plan, trace: Trace, pads: Pads): Finding | undefined {
  const { samples } = trace;
  for (const [at, sample] of samples.entries()) {
    const enables = pads.enables(sample);
    if (enables === '000000000') continue;
    const next = samples[at + 1]?.line ?? lines.length;
    const driven = Number.parseInt(enables.replace(/[^0]/g, '1'), 2);
    for (let line = sample.line; line < Math.max(next, sample.line + 1); line++) {
      const strays = driven & ~lines[line].may;
      if (strays === 0) continue;
      const pin = 31 - Math.clz32(strays);
      if (enables[SDA_PIN - pin] !== '1')
        return { rule: 'unknown', line, doubt: undefined, message: `${pads.nameOf(pin)} is X` };
      const message = `${pads.nameOf(pin)} is 1 while the pin is not the chip's to drive`;
      return { rule: 'drive', line, doubt: undefined, message };
    }
  }
  return undefined;
}

function* judgeAnswer({ what, samples, wanted, doubt }: Answer, pads: Pads, isOpenDrain: boolean): Generator<Finding> {
  const taken = samples.filter((sample) => sample !== undefined);
  const line = Math.max(...taken.flatMap(({ lines }) => lines));
  for (const turn of taken[0].lines.keys()) {
    const levels = samples.map((sample) => (sample ? pads.level(sample.pin, sample.lines[turn]) : '-'));
    const wrong = levels.indexOf(isOpenDrain ? '1' : RELEASED);
    if (wrong >= 0) {
      const name = pads.nameOf(samples[wrong]?.pin ?? 0);
      const message = isOpenDrain ? `SDA is driven high in the ${what}` : `${name} is 0 during the ${what}`;
      yield { rule: 'drive', line, doubt, message };
      return;
    }
    const bits = levels.map((level) => (level === RELEASED ? '1' : level));
    for (const { mask, byte, doubt, why } of wanted) {
      const differing = range(8).filter(
        (bit) => (mask >> bit) & 1 && ![`${(byte >> bit) & 1}`, '-'].includes(bits[bit]),
      );
      if (differing.length === 0) continue;
      if (differing.some((bit) => bits[bit] === 'x')) {
        yield { rule: 'unknown', line, doubt, message: `the ${what} gives X: ${bits.toReversed().join('')}` };
        continue;
      }
      const given = bits.reduce((sum, level, bit) => sum | (Number(level === '1') << bit), 0) & mask;
      const [is, ought] = [given, byte & mask].map((value) => (mask === 0x80 ? value >> 7 : `${hexByte(value)}h`));
      const message = `the ${what} gives ${is}, not ${ought}${why ? `, for ${why}` : ''}`;
      yield { rule: 'answer', line, doubt, message: what === 'acknowledge' ? 'a byte is not acknowledged' : message };
    }
  }
}
