import { isFading } from '../../../reference/fade.ts';
import { range, rowClocksOf } from '../../../reference/scan.ts';
import type { Look } from '../plan/plan.ts';
import { bitsOf, isKnown, isLow, type Span, type Trace } from '../trace.ts';
import { clocks, type Difference } from './finding.ts';

/** The part of a row in which SEG must stand. The rest is for the pipeline's skew, and for discharge and pre-charge. */
const JUDGED_PART = { from: 0.3, to: 0.9 };
/** In DCLKs: how far one row may be from its length, and how long a US2066 may select no COM. */
const ROW_TOLERANCE = 2;
const LONGEST_GAP = 4;

/** A row time, as the pins show it. */
export interface Row {
  /** Its place in the frame. */
  index: number;
  from: number;
  /** When the next row begins. */
  to: number;
  /** When its COM is let go. */
  selectedTo: number;
  /** The levels of SEG in its judged part. */
  segs: string[];
}

const segNames = (watchesSlave: boolean) => (watchesSlave ? ['slave_seg', 'seg'] : ['seg']);

/** The whole rows of a look, or why it has none. */
export function rowsOf({ first, last, state }: Look, trace: Trace, watchesSlave: boolean): Row[] | Difference {
  const { chip, scan: doubt } = state;
  const width = trace.recorded.com;
  const commons = chip.timing().commons.map((mask) => bitsOf(mask, width));
  const nameOf = (level: string) => {
    const pins = range(width).filter((pin) => level[width - 1 - pin] === '1');
    return pins.map((pin) => `com[${pin}]`).join(' with ');
  };
  const spans = trace.spans(['com'], first, last);
  if (spans.some(({ level }) => !isKnown(level))) return { rule: 'unknown', doubt, message: 'com is X' };
  const selections = spans.filter(({ level }) => !isLow(level));
  const mayPause = isFading(chip.registers);
  for (const [at, { level }] of selections.entries()) {
    const before = selections[at - 1]?.level;
    const wanted = commons[(commons.indexOf(before) + 1) % commons.length];
    if (!commons.includes(level))
      return { rule: 'scan', doubt, message: `${nameOf(level)} is selected, which is no row of this duty` };
    if (before && level !== wanted && !(mayPause && selections[at].from > selections[at - 1].to + 1))
      return {
        rule: 'scan',
        doubt,
        message: `${nameOf(level)} follows ${nameOf(before)}, in place of ${nameOf(wanted)}`,
      };
  }

  const whole = commons.length === 1 ? selections : selections.slice(1, -1);
  if (whole.length < commons.length && !mayPause) {
    const what = selections.length === 0 ? 'no COM is selected' : 'the scan stands still';
    return { rule: 'scan', doubt, message: `${what}, though the display is on` };
  }
  const segs = trace.spans(segNames(watchesSlave), first, last);
  let next = 0;
  return whole.map(({ level, from, to }, at) => {
    const [start, end] = [JUDGED_PART.from, JUDGED_PART.to].map((part) => from + part * (to - from));
    while (next < segs.length - 1 && segs[next].to <= start) next++;
    const levels: string[] = [];
    for (let later = next; segs[later]?.from < end; later++) levels.push(segs[later].level);
    return { index: commons.indexOf(level), from, to: selections[at + 2]?.from ?? to, selectedTo: to, segs: levels };
  });
}

/** The mean row must be right to half a clock. */
export function* judgeRowTimes({ state }: Look, all: Row[], hasPhases: boolean): Generator<Difference> {
  const { chip, rowTime: doubt } = state;
  const timing = chip.timing();
  const [wanted, dclk] = [rowClocksOf(timing), 1 + (chip.registers.divide ?? 0)];
  const rows = isFading(chip.registers) ? all.filter(({ from, to }) => to - from < 2 * wanted) : all;
  if (timing.commons.length === 1 || rows.length === 0) return;
  const mean = rows.reduce((sum, { from, to }) => sum + to - from, 0) / rows.length;
  const odd = rows.find(({ from, to }) => Math.abs(to - from - wanted) > ROW_TOLERANCE * dclk);
  const length = Math.abs(mean - wanted) >= 0.5 ? mean : odd && odd.to - odd.from;
  if (length) yield { rule: 'timing', doubt, message: `a row lasts ${clocks(length)}, not ${wanted}` };

  const mostGap = (row: Row) => (hasPhases ? LONGEST_GAP * dclk : JUDGED_PART.from * (row.to - row.from));
  const short = rows.find((row) => row.to - row.selectedTo > mostGap(row));
  if (!short || isFading(chip.registers)) return;
  const message = `no COM is selected for ${clocks(short.to - short.selectedTo)} of a row`;
  yield { rule: 'timing', doubt: state.scan, message };
}

/** Nothing is lit. A US2066 also rests each of SEG and COM (§4). */
export function* judgeDark({ first, last, state }: Look, trace: Trace, restsPins: boolean): Generator<Difference> {
  const { scan: doubt } = state;
  const width = trace.recorded.com;
  const isActive = (level: string) => !isLow(level);
  const parts = ({ level }: Span) => ({ com: level.slice(0, width), seg: level.slice(width) });
  for (const span of trace.spans(['com', 'seg'], first, last)) {
    const active = Object.entries(parts(span)).filter(([, level]) => isActive(level));
    if (active.length === 0) continue;
    const unknown = active.find(([, level]) => !isKnown(level));
    const isLit = active.length === 2;
    const settled = isLit || restsPins ? doubt : (doubt ?? 'Display on and off');
    if (unknown) yield { rule: 'unknown', doubt: settled, message: `${unknown[0]} is X while the display is off` };
    else {
      const message = `${isLit ? 'dots are lit' : `${active[0][0]} is not 0`} while the display is off`;
      yield { rule: 'dots', doubt: settled, message };
    }
  }
}
