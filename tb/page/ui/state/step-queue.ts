import { signal } from '@preact/signals';

/** Is called when its turn comes, and calls `done` once it has moved the cursor. */
export type Step = (done: () => void) => void;

/** A step starts where the one before it ended, which the worker may take a while to find. So they wait in turn. */
export class StepQueue {
  readonly isBusy = signal(false);
  private waiting: Step[] = [];

  add(step: Step): void {
    this.waiting.push(step);
    if (!this.isBusy.value) this.next();
  }

  /** The step that is under way must not call `done` after this. */
  clear(): void {
    this.waiting = [];
    this.isBusy.value = false;
  }

  private next(): void {
    const step = this.waiting.shift();
    this.isBusy.value = step !== undefined;
    step?.(() => this.next());
  }
}
