// What must hold of the panel's pins at every clock.
import { frameClocksOf, rowClocksOf } from '../../reference/scan.ts';
import { CROSSING_CLOCKS, type Expected, type Shadow } from './shadow.ts';

export interface PanelPins {
  com: number;
  phase: number;
  fr: number;
  contrast: number;
  busy: number;
  /** 32 pins to a word. A slave's follow the master's. */
  seg: Int32Array;
  /** The RS0012's segments under pre-charge. */
  precharged: Int32Array;
}

/** A stretch of time, within one row, in which neither the pins nor the settings changed. */
interface Span {
  pins: PanelPins;
  /** In oscillator clocks since reset. */
  from: number;
  to: number;
  ends?: [Place, Place];
  shadow: Shadow;
}

/** The answer is undefined where the rule has nothing to say. Only a `true` counts as covering it. */
type Invariant = (span: Span) => boolean | undefined;

/** Times are rounded to nanoseconds, so an edge may seem this many clocks early or late. */
const ROUNDING = 0.01;

/** A rule about a clock of an undisturbed frame. It is tried at both ends of the span. */
const whenSettled =
  (rule: (pins: PanelPins, place: Place, shadow: Shadow) => boolean | undefined): Invariant =>
  ({ pins, ends, shadow }) =>
    ends && rule(pins, ends[0], shadow) && rule(pins, ends[1], shadow);

/** A clock of an undisturbed frame, and what the datasheet puts there. */
interface Place {
  /** Since the frame began. */
  clock: number;
  row: number;
  phase: number;
  expected: Expected;
}

/** The first and last clock of a span, unless its frame is disturbed. */
export function endsOf(from: number, to: number, { expected, frameStart }: Shadow): Span['ends'] {
  const [first, last] = [Math.floor(from - frameStart + ROUNDING), Math.ceil(to - frameStart - ROUNDING) - 1];
  return expected && first <= last ? [placeOf(first, expected), placeOf(last, expected)] : undefined;
}

function placeOf(clock: number, expected: Expected): Place {
  const { phaseClocks } = expected.timing;
  const rowClocks = rowClocksOf(expected.timing);
  const inRow = clock % rowClocks;
  const phase = inRow < phaseClocks[0] ? 1 : inRow < phaseClocks[0] + phaseClocks[1] ? 2 : 3;
  return { clock, row: Math.floor(clock / rowClocks), phase, expected };
}

const NONE = new Int32Array();

/** Whether `pins` are those of `lit` that are not in `spared`. A chip without a slave has only the first 100. */
function segsAre(pins: Int32Array, lit: Int32Array = NONE, spared: Int32Array = NONE): boolean {
  for (let word = 0; word < pins.length; word++) {
    const mask = pins.length === 4 && word === 3 ? 0xf : ~0;
    if (pins[word] !== ((lit[word] ?? 0) & ~(spared[word] ?? 0) & mask)) return false;
  }
  return true;
}

export const SCAN_INVARIANTS: Record<string, Invariant> = {
  'phases have their programmed lengths': whenSettled((pins, place, { chip }) =>
    chip.driven ? pins.phase === place.phase : undefined,
  ),

  'each row selects its COM': whenSettled((pins, { row, expected }, { chip }) =>
    chip.driven ? pins.com === expected.timing.commons[row] : undefined,
  ),

  'each row has its dots on the SEG pins': whenSettled((pins, { row, expected }) =>
    segsAre(pins.seg, expected.rows[row]),
  ),

  // A frame of one row still needs a fall to start with.
  'FR is high during the last row': whenSettled(
    (pins, { clock, row, expected }) => pins.fr === Number(row === expected.timing.commons.length - 1 && clock > 0),
  ),

  'the frame period is that of the formula': ({ shadow: { lastFrame } }) =>
    lastFrame.expected && lastFrame.clocks === frameClocksOf(lastFrame.expected.timing),

  'the contrast is as set, less the fade': ({ pins, shadow }) =>
    pins.contrast === shadow.chip.controls(shadow.fade.steps).contrast,

  'the chip is busy for the execution time': ({ pins, from, to, shadow }) => {
    const doubt = ROUNDING + shadow.retunings - shadow.retuningsWhenBusy;
    return pins.busy ? to <= shadow.busyUntil + doubt : from >= shadow.busyUntil - CROSSING_CLOCKS - doubt;
  },
};

export const RS0012_INVARIANTS: Record<string, Invariant> = {
  'smart pre-charge spares the segments that stay lit': whenSettled((pins, { row, phase, expected }, { chip }) => {
    if (phase !== 2) return segsAre(pins.precharged);
    if (chip.registers.SPB) return segsAre(pins.precharged, pins.seg);
    // The row before the first may have been fetched under other settings.
    return row > 0 ? segsAre(pins.precharged, pins.seg, expected.rows[row - 1]) : undefined;
  }),
};
