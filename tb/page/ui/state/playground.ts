import { batch, signal } from '@preact/signals';
import type { PageData, Recording, ScriptSource } from '../../../stimulus/recording/recording.ts';
import type { Fault } from '../../protocol.ts';
import { savedText } from './saved-text.ts';
import type { Simulation } from './simulation.ts';

/** A pause in typing of this length starts a run. */
const PAUSE_MS = 350;

/** A script that runs again whenever it changes. It has a worker to itself, so that any run can be stopped. */
export class Playground {
  readonly source;
  readonly file: string;
  /** The time simulated so far, while a run is due or under way. */
  readonly progressNs = signal<number | undefined>(undefined);
  /** Why the present text has no result. The page goes on showing the last run that had. */
  readonly fault = signal<Fault | undefined>(undefined);
  private saved: ScriptSource;
  private timer?: ReturnType<typeof setTimeout>;
  private isRunning = false;

  constructor(
    /** As the command ran it. */
    readonly original: ScriptSource,
    private readonly page: PageData,
    readonly simulation: Simulation,
    private readonly onRun: (recording: Recording) => void,
  ) {
    this.source = signal(original);
    this.file = page.file;
    this.saved = original;
  }

  get isUnsaved(): boolean {
    return savedText(this.source.value) !== savedText(this.saved);
  }

  /** Returns the text for the file. */
  save(): string {
    this.saved = this.source.value;
    return savedText(this.saved);
  }

  edit(text: string): void {
    this.change({ text }, PAUSE_MS);
  }

  choose(options: ScriptSource['options']): void {
    this.change({ options: { ...this.source.value.options, ...options } }, 0);
  }

  stop(): void {
    this.dropRun();
    this.hear({ message: 'the run was stopped; any edit starts it again' });
  }

  private change(changes: Partial<ScriptSource>, delayMs: number): void {
    this.dropRun();
    this.source.value = { ...this.source.value, ...changes };
    this.progressNs.value = 0;
    this.timer = setTimeout(() => this.run(), delayMs);
  }

  private dropRun(): void {
    clearTimeout(this.timer);
    if (this.isRunning) this.simulation.stop();
    this.isRunning = false;
  }

  private run(): void {
    const hear = this.hear.bind(this);
    this.isRunning = true;
    this.simulation.ask('run', { ...this.source.value, file: this.file, font: this.page.font }, hear, hear);
  }

  private hear(answer: Recording | Fault | number): void {
    const isOver = typeof answer !== 'number';
    this.isRunning = !isOver;
    batch(() => {
      this.progressNs.value = isOver ? undefined : answer;
      this.fault.value = isOver && 'message' in answer ? answer : undefined;
      if (isOver && 'excerpt' in answer) this.onRun(answer);
    });
  }
}
