/** The datasheet's tables "Waveform Generation Mode Bit Description", by WGM. A reserved mode counts as the normal one. */

export interface TimerMode {
  /** `phase` and `frequency` count up and down, and differ in where they take a new OCR: at TOP, or at BOTTOM. */
  kind: 'normal' | 'clear' | 'fast' | 'phase' | 'frequency';
  top: number | 'OCRA' | 'ICR';
}

const modes = (kind: TimerMode['kind'], ...tops: TimerMode['top'][]) => tops.map((top): TimerMode => ({ kind, top }));

export const NARROW_MODES = [
  ...modes('normal', 0xff),
  ...modes('phase', 0xff),
  ...modes('clear', 'OCRA'),
  ...modes('fast', 0xff),
  ...modes('normal', 0xff),
  ...modes('phase', 'OCRA'),
  ...modes('normal', 0xff),
  ...modes('fast', 'OCRA'),
];

export const WIDE_MODES = [
  ...modes('normal', 0xffff),
  ...modes('phase', 0xff, 0x1ff, 0x3ff),
  ...modes('clear', 'OCRA'),
  ...modes('fast', 0xff, 0x1ff, 0x3ff),
  ...modes('frequency', 'ICR', 'OCRA'),
  ...modes('phase', 'ICR', 'OCRA'),
  ...modes('clear', 'ICR'),
  ...modes('normal', 0xffff),
  ...modes('fast', 'ICR', 'OCRA'),
];

export const isPwm = ({ kind }: TimerMode) => kind !== 'normal' && kind !== 'clear';
export const isDualSlope = ({ kind }: TimerMode) => kind === 'phase' || kind === 'frequency';
