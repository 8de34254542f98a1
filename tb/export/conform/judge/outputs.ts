// The outputs that a port need not have: the phases, FR, the pre-charge, and the settings of the analog parts.
import { isFading } from '../../../reference/fade.ts';
import { CONVERTER_CLOCKS } from '../pinout.ts';
import type { Look } from '../plan/plan.ts';
import { bitsOf, isKnown, isLow, type Trace } from '../trace.ts';
import { clocks, type Difference } from './finding.ts';
import type { Row } from './rows.ts';

/** In DCLKs: how far the first phase may begin from its row. */
const PHASE_SKEW = 8;

const numberOf = (level: string) => (isKnown(level) ? Number.parseInt(level, 2) : undefined);

export function* judgeSettings({ first, last, state }: Look, trace: Trace): Generator<Difference> {
  const { chip } = state;
  const wanted = { ...chip.controls(0), ...(!chip.driven && { phase: 0 }) };
  for (const [name, value] of Object.entries(wanted)) {
    if (!trace.has(name) || (name === 'contrast' && isFading(chip.registers))) continue;
    const wrong = trace.spans([name], first, last).find(({ level }) => numberOf(level) !== value);
    if (!wrong) continue;
    const level = numberOf(wrong.level);
    const message = `${name} is ${level ?? 'X'}, not ${value}`;
    yield { rule: level === undefined ? 'unknown' : 'output', doubt: state.output(name, level), message };
  }
}

/** Each phase has its exact length, and the first begins with the row. */
export function* judgePhases({ first, last, state }: Look, trace: Trace, rows: Row[]): Generator<Difference> {
  const { chip } = state;
  if (!trace.has('phase') || isFading(chip.registers)) return;
  const doubt = state.output('phase') ?? state.scan;
  const phases = chip
    .timing()
    .phaseClocks.flatMap((length, at) => (length ? [{ level: bitsOf(at + 1, 2), length }] : []));
  const spans = trace.spans(['phase'], first, last);
  const nameOf = (level: string) => `phase ${numberOf(level) ?? 'X'}`;
  const found = (message: string, more?: string): Difference => ({ rule: 'timing', doubt: doubt ?? more, message });
  for (const [at, { level, from, to }] of spans.entries()) {
    const place = phases.findIndex((phase) => phase.level === level);
    const [next, wanted] = [spans[at + 1]?.level, phases[(place + 1) % phases.length].level];
    if (place < 0) return yield found(`${nameOf(level)} comes while the display is on`, state.rowTime);
    if (next && next !== wanted) return yield found(`${nameOf(next)} follows ${nameOf(level)}`, state.rowTime);
    const excess = to - from - phases[place].length;
    if (phases.length > 1 && (at > 0 && next ? Math.abs(excess) : excess) > 0.5)
      return yield found(`${nameOf(level)} lasts ${clocks(to - from)}, not ${phases[place].length}`, state.rowTime);
  }
  if (phases.length === 1 || rows.length < 2) return;
  const skew = PHASE_SKEW * (1 + (chip.registers.divide ?? 0));
  if (!spans.some(({ level, from }) => level === phases[0].level && Math.abs(from - rows[0].from) <= skew))
    yield found(`${nameOf(phases[0].level)} does not begin with the row`);
}

/** FR falls once in a frame, within half a row of its start (US2066 §5.4). */
export function* judgeFr({ first, last, state }: Look, trace: Trace, rows: Row[]): Generator<Difference> {
  const duty = state.chip.timing().commons.length;
  if (!trace.has('fr') || duty === 1 || rows.length < duty || isFading(state.chip.registers)) return;
  const doubt = state.output('fr') ?? state.scan;
  const spans = trace.spans(['fr'], first, last);
  if (spans.some(({ level }) => !isKnown(level))) return yield { rule: 'unknown', doubt, message: 'fr is X' };
  const falls = spans.slice(1).filter(({ level }) => level === '0');
  for (const { index, from, to } of rows) {
    const count = falls.filter(
      (fall) => Math.abs(fall.from - from) < (to - from) / 2 || fall.from === (from + to) / 2,
    ).length;
    if (count === Number(index === 0)) continue;
    const message = count
      ? `fr falls ${count > 1 ? 'again ' : ''}near row ${index}`
      : 'fr does not fall as a frame begins';
    return yield { rule: 'timing', doubt, message };
  }
  const row = rows[0].to - rows[0].from;
  const pulse = spans.slice(1, -1).find(({ level, from, to }) => level === '1' && Math.abs(to - from - row) > 2);
  if (pulse)
    yield {
      rule: 'timing',
      doubt: doubt ?? 'Display on and off',
      message: `fr is high for ${clocks(pulse.to - pulse.from)}, not for a row`,
    };
}

/** RS0012: the lit segments are pre-charged, or if that is smart, those that were dark in the row before. */
export function* judgePrecharge({ first, last, state }: Look, trace: Trace, rows: Row[]): Generator<Difference> {
  if (!trace.has('seg_precharge')) return;
  const spans = trace.spans(['seg_precharge'], first, last).filter(({ level }) => !isLow(level));
  for (const [at, { index, from, to, segs }] of rows.slice(1, 20).entries()) {
    const [seg, before] = [segs[0], rows[at].segs[0]].map((bits) => bits.slice(-100));
    const wanted = state.chip.registers.SPB
      ? seg
      : [...seg].map((bit, pin) => (before[pin] === '1' ? 0 : bit)).join('');
    const given = spans.find((span) => Math.abs(span.from - from) < (to - from) / 2)?.level;
    if (given ? given === wanted : isLow(wanted)) continue;
    return yield {
      rule: 'output',
      doubt: state.output('seg_precharge'),
      message: `other segments are pre-charged in row ${index}`,
    };
  }
}

/** RS0012: PCK = OSC / (DC + 1), and PCK2 = OSC / (PCYC + 1). */
export function* judgeConverters({ first, last, state }: Look, trace: Trace): Generator<Difference> {
  const { DC, PCYC, DC1, DC2 } = state.chip.registers;
  for (const [at, name] of CONVERTER_CLOCKS.entries()) {
    if (!trace.has(name)) continue;
    const rises = trace.spans([name], first, last).filter(({ level }, index) => index > 0 && level !== '0');
    const period = rises.length > 1 ? (rises[rises.length - 1].from - rises[0].from) / (rises.length - 1) : 0;
    const wanted = [DC1, DC2][at] ? [DC, PCYC][at] + 1 : 0;
    if (Math.abs(period - wanted) < 0.25) continue;
    const [is, ought] = [period, wanted].map((each) => (each ? `a period of ${clocks(each)}` : 'no pulses'));
    yield { rule: 'output', doubt: state.output(name), message: `${name} has ${is}, but should have ${ought}` };
  }
}
