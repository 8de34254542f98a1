/** What the page asks of its worker, which alone simulates. */
import type { Font } from '../../rtl/fonts/font.ts';
import type { ViewRow } from '../../sim/waves/view.ts';
import type { Pointer } from '../board/chips/state.ts';
import type { Frame } from '../board/glass/frame.ts';
import type { RamContents } from '../board/ram-contents.ts';
import type { Span } from '../observe/waves/opening.ts';
import type { Excerpt, Recording, ScriptSource } from '../stimulus/recording/recording.ts';

/** A row's value, as it is written and as a number. The number is NaN for `x` and `z`. */
export interface Reading {
  text: string;
  level: number;
}

export interface Memory extends RamContents {
  /** What each code shows. */
  characters: string[];
  /** The first address of each line of DDRAM, and their length. */
  lines: { length: number; starts: number[] };
  /** The cells of CGRAM that make each custom character. */
  patterns: number[][];
  pointer: Pointer;
}

/** All that the page shows at the cursor. */
export interface Moment {
  timeNs: number;
  /** The last whole frame, with the rows of dots that have been scanned since. */
  frame: Frame;
  /** The rows of dots whose COM pin is selected. */
  scannedRows: number[];
  registers: [name: string, value: string][];
  memory: Memory;
  /** By `keyOf` a row. */
  readings: Map<string, Reading>;
}

/** A value from this time on. Before it, since `blurredFromNs`, the changes were too close to be drawn. */
export interface Stroke extends Reading {
  timeNs: number;
  blurredFromNs?: number;
}

export interface Wave {
  width: number;
  strokes: Stroke[];
}

/** The waves of a span, as far as they have been simulated. */
export interface Waves extends Span {
  rows: Map<string, Wave>;
}

/** What a script can be run on. */
export type Choices = Record<'modules' | 'buses' | 'corners', readonly string[]>;

/** What a step goes to: the start of a row or a DCLK, the end of a whole new frame, or an edge in a row of the waves. */
export type Goal = 'row' | 'dclk' | 'frame' | ViewRow;

export interface Jobs {
  open: { request: { excerpt: Excerpt; font?: Font }; answer: Choices };
  moment: { request: { timeNs: number; rows: ViewRow[] }; answer: Moment };
  waves: { request: Span & { columns: number; rows: ViewRow[] }; answer: Waves };
  /** Answers with null if the page holds no such time. */
  step: { request: { timeNs: number; goal: Goal; direction: number }; answer: number | null };
  /** Answers with the share that is done, and at last with the file. */
  vcd: { request: Span; answer: Blob | number };
  /** Answers with the time simulated so far, and at last with the recording. */
  run: { request: ScriptSource & { file: string; font?: Font }; answer: Recording | number };
}
export type JobName = keyof Jobs;

/** A job may give answers on its way. It replaces any job of the same name that is under way. */
export type Work<Name extends JobName> = Generator<Jobs[Name]['answer'] | undefined, Jobs[Name]['answer']>;

export interface Request {
  job: JobName;
  id: number;
  /** Without one, the job is given up. */
  request?: unknown;
}

export interface Fault {
  message: string;
  file?: string;
  line?: number;
}

export interface Reply {
  id: number;
  answer?: unknown;
  fault?: Fault;
}

export const keyOf = ({ paths, bit, radix }: ViewRow) => [paths, bit, radix].join(' ');
