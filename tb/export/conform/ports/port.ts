import type { Stimulus } from '../plan/stimulus.ts';
import type { Target } from '../target.ts';
import type { Trace } from '../trace.ts';

/** A design that can be given a stimulus from power-on, any number of times. */
export interface Port {
  readonly target: Target;
  /** Absent for our own. */
  readonly simulator?: string;
  /** Its answers were made beforehand, so it takes no other stimulus than the suite's. */
  readonly isRecorded?: boolean;
  play(stimulus: Stimulus, name: string): Promise<Trace>;
}
