import type { Font } from '../../../rtl/fonts/font.ts';
import type { ViewGroup } from '../../../sim/waves/view.ts';
import type { BenchOptions } from '../../bench/options.ts';
import type { BoardOptions } from '../../board/board-state.ts';
import type { Geometry } from '../../board/glass/frame.ts';
import type { Checkpoint } from '../../board/tape.ts';
import type { DiagnosticCode, Severity } from '../../observe/diagnostics.ts';
import type { Rgb } from '../../observe/pictures/color.ts';
import type { Screen } from '../../observe/screens/screens.ts';
import type { KeyTimes } from '../../observe/waves/key-times.ts';
import type { Span } from '../../observe/waves/opening.ts';
import type { RunResult } from '../run.ts';
import type { ScriptFile } from '../script/script.ts';
import type { PackedLog } from './packed-log.ts';

/** All that is needed, beside a font, to simulate any part of a run again. */
export interface Excerpt extends Span {
  setup: Omit<BoardOptions, 'font' | 'controller' | 'alter'>;
  events: Uint8Array;
  checkpoints: Checkpoint[];
  /** When each code was first raised, and when the host came back from its reset. A checkpoint tells neither. */
  firstRaisedNs: [DiagnosticCode, number][];
  restartNs?: number;
}

/** A run as plain data. It holds no waves. */
export interface Recording {
  excerpt: Excerpt;
  log: PackedLog;
  result: Omit<RunResult, 'reads' | 'screens'>;
  /** For each of its diagnostics, the packed times at which it occurred in the excerpt. */
  occurrences: Uint8Array[];
  screens: Screen[];
  geometry: Geometry;
  /** The rows of GTKWave's view, and the path of every trace. */
  groups: ViewGroup[];
  paths: string[];
  keyTimes: Pick<KeyTimes, 'dclkNs' | 'frameNs' | 'shortestStrobeNs'>;
}

/** What runs a script again as the command ran it. */
export interface ScriptSource {
  text: string;
  /** Those that the flags gave, which override the script's set-up. */
  options: Omit<BenchOptions, 'font'>;
  after?: ScriptFile;
  failOn?: Severity;
  /** The flags that shaped the run and that no statement can replace, as a shell takes them. */
  otherFlags: string[];
}

/** What the command hands to the page. */
export interface PageData {
  file: string;
  recording: Recording;
  font?: Font;
  color?: Rgb;
  /** The command goes on to other corners, and its verdict is not this run's. */
  isChecked: boolean;
  script?: ScriptSource;
}
