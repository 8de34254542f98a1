import type { Doubt } from '../doubts/doubts.ts';

/** A way in which a port differs from the reference. */
export interface Finding {
  /** The rule that it breaks. A shorter script must break the same one. */
  rule: 'drive' | 'answer' | 'unknown' | 'scan' | 'dots' | 'timing' | 'blink' | 'fade' | 'output' | 'font';
  message: string;
  /** The line of the stimulus. */
  line: number;
  doubt: Doubt;
  /** Rows of `#` and `.`, upright, and the first dot that differs. */
  pictures?: { wanted: string[]; shown: string[]; row: number; column: number };
}

/** A finding of one look, which knows its line. */
export type Difference = Omit<Finding, 'line'>;

export const clocks = (count: number) =>
  `${Number(count.toFixed(1)).toLocaleString('en')} clock${count === 1 ? '' : 's'}`;
