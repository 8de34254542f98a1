import type { BenchOptions } from '../bench/options.ts';
import type { Input } from '../stimulus/input.ts';
import type { ScriptFile } from '../stimulus/script/script.ts';
import type { OutputFiles } from './output-files.ts';

/** An input that comes from files. */
export interface Job extends Input {
  file: string;
  /** Files of it that have not been read, which no output may replace. */
  alsoReads?: string[];
  /** What a script was made of, so that the page can make it again. */
  script?: { text: string; options: BenchOptions; after?: ScriptFile };
  /** Opens the outputs that only its kind of input has. */
  open?(files: OutputFiles): void;
  close?(): void;
}
