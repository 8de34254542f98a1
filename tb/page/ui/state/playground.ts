import { signal } from '@preact/signals';
import type { Recording, ScriptSource } from '../../../stimulus/recording/recording.ts';
import type { Fault } from '../../protocol.ts';
import type { Simulation } from './simulation.ts';

/** A pause in typing of this length starts a run. */
const PAUSE_MS = 350;

/** A script that runs again whenever it changes. */
export class Playground {
  readonly source;
  /** The time simulated so far, while a run is due or under way. */
  readonly progressNs = signal<number | undefined>(undefined);
  /** Why the present text does not run. The page goes on showing the last run that did. */
  readonly fault = signal<Fault | undefined>(undefined);
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    source: ScriptSource,
    readonly file: string,
    private readonly simulation: Simulation,
    private readonly onRun: (recording: Recording) => void,
  ) {
    this.source = signal(source);
  }

  edit(text: string): void {
    this.change({ text }, PAUSE_MS);
  }

  choose(options: ScriptSource['options']): void {
    this.change({ options: { ...this.source.value.options, ...options } }, 0);
  }

  private change(changes: Partial<ScriptSource>, delayMs: number): void {
    this.source.value = { ...this.source.value, ...changes };
    this.progressNs.value = 0;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.run(this.source.value), delayMs);
  }

  private run(source: ScriptSource): void {
    const hear = (answer: Recording | Fault | number) => {
      if (source !== this.source.value) return;
      this.progressNs.value = typeof answer === 'number' ? answer : undefined;
      if (typeof answer === 'number') return;
      this.fault.value = 'excerpt' in answer ? undefined : answer;
      if ('excerpt' in answer) this.onRun(answer);
    };
    this.simulation.ask('run', { ...source, file: this.file }, hear, hear);
  }
}
