// What must hold of the panel's pins at every clock.
import { frameClocksOf, rowClocksOf, type Timing } from '../reference/scan.ts';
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
export interface Span {
  pins: PanelPins;
  before: PanelPins;
  /** In oscillator clocks since reset. */
  from: number;
  to: number;
  shadow: Shadow;
}

/** The answer is undefined where the rule has nothing to say. Only a `true` counts as covering it. */
type Invariant = (span: Span) => boolean | undefined;

/** Times are rounded to nanoseconds, so an edge may seem this many clocks early or late. */
const ROUNDING = 0.01;

const isDark = (words: Int32Array) => words.every((word) => word === 0);

/** A rule about the clock at `place` of an undisturbed frame. It is tried at both ends of the span. */
const whenSettled =
  (rule: (pins: PanelPins, expected: Expected, place: Place, shadow: Shadow) => boolean | undefined): Invariant =>
  ({ pins, from, to, shadow }) => {
    const { expected, frameStart } = shadow;
    const [first, last] = [Math.floor(from - frameStart + ROUNDING), Math.ceil(to - frameStart - ROUNDING) - 1];
    if (!expected || last < first) return undefined;
    const holdsAt = (clock: number) => rule(pins, expected, placeOf(clock, expected.timing), shadow);
    return holdsAt(first) && holdsAt(last);
  };

interface Place {
  /** Since the frame began. */
  clock: number;
  row: number;
  phase: number;
}

function placeOf(clock: number, timing: Timing): Place {
  const [first, second] = timing.phaseClocks;
  const inRow = clock % rowClocksOf(timing);
  return {
    clock,
    row: Math.floor(clock / rowClocksOf(timing)),
    phase: inRow < first ? 1 : inRow < first + second ? 2 : 3,
  };
}

/** Whether `words` are those of `wanted`, as far as they go. A chip without a slave has only the first 100 pins. */
const segsAre = (words: Int32Array, wanted: (word: number) => number) =>
  words.every((pins, word) => pins === (words.length === 4 && word === 3 ? wanted(word) & 0xf : wanted(word)));

export const SCAN_INVARIANTS: Record<string, Invariant> = {
  'at most one COM, or one group, is selected': ({ pins: { com }, shadow }) =>
    com === 0 ? undefined : (com & (com - 1)) === 0 || shadow.chip.timing().commons.includes(com),

  'phases run 1, 2, 3': ({ pins, before, shadow }) => {
    if (pins.phase === before.phase || pins.phase === 0) return undefined;
    const first = 1 + shadow.chip.timing().phaseClocks.findIndex((clocks) => clocks > 0);
    return pins.phase === (before.phase % 3 === 0 ? first : before.phase + 1);
  },

  'with the display off, SEG is low and COM is released': ({ pins, to, shadow }) => {
    const mustBeOff = !shadow.chip.driven && to > shadow.darkSince + CROSSING_CLOCKS + 1;
    if (!mustBeOff && pins.phase !== 0) return undefined;
    return pins.phase === 0 && pins.com === 0 && isDark(pins.seg) && isDark(pins.precharged);
  },

  'the display comes on at the start of a frame': ({ pins, before, from, shadow }) =>
    before.phase === 0 && pins.phase !== 0 ? from - shadow.frameStart < ROUNDING : undefined,

  'phases have their programmed lengths': whenSettled((pins, _, place, { chip }) =>
    chip.driven ? pins.phase === place.phase : undefined,
  ),

  'each row selects its COM': whenSettled((pins, { timing }, { row }, { chip }) =>
    chip.driven ? pins.com === timing.commons[row] : undefined,
  ),

  'each row has its dots on the SEG pins': whenSettled((pins, { rows }, { row }) =>
    segsAre(pins.seg, (word) => rows[row]?.[word] ?? 0),
  ),

  // A frame of one row still needs a fall to start with.
  'FR is high during the last row': whenSettled(
    (pins, { timing }, { clock, row }) => pins.fr === Number(row === timing.commons.length - 1 && clock > 0),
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
  'smart pre-charge spares the segments that stay lit': whenSettled((pins, { rows }, { row, phase }, { chip }) => {
    // The row before the first may have been fetched under other settings.
    if (row === 0 && phase === 2 && !chip.registers.SPB) return undefined;
    const spared = (word: number) => (chip.registers.SPB ? 0 : (rows[row - 1]?.[word] ?? 0));
    return segsAre(pins.precharged, (word) => (phase === 2 ? pins.seg[word] & ~spared(word) : 0));
  }),
};
