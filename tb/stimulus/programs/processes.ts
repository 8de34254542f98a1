import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { attempt } from './attempt.ts';

/** In real time: for each step of ending a program, and between two looks at it. */
const [PATIENCE_MS, POLL_MS] = [200, 5];

/** The program and its descendants, as /proc shows them. */
export class Processes {
  /** With the time at which each began, since numbers are used again. */
  private readonly known = new Map<number, string | undefined>();

  /** A process that has lost its parent is known only because it was seen before, or has called. */
  add(id: number): void {
    if (!this.known.has(id)) this.known.set(id, undefined);
  }

  ids(): Iterable<number> {
    return this.known.keys();
  }

  /** Every living thread, and whether it is running rather than waiting. */
  threads(): Map<number, boolean> {
    const threads = new Map<number, boolean>();
    for (const [id, began] of this.known) {
      const before = threads.size;
      for (const thread of attempt(() => readdirSync(`/proc/${id}/task`)) ?? []) {
        const read = (file: string) => attempt(() => readFileSync(`/proc/${id}/task/${thread}/${file}`, 'utf8')) ?? '';
        const [state, ...fields] = read('stat')
          .replace(/^.*\) /s, '')
          .split(' ');
        if (Number(thread) === id) {
          if (began && began !== fields[18]) break;
          this.known.set(id, fields[18]);
        }
        if (!/^[^ZX]$/.test(state)) continue;
        threads.set(Number(thread), state === 'R' || state === 'D');
        for (const child of read('children').match(/\d+/g) ?? []) this.add(Number(child));
      }
      if (threads.size === before) this.known.delete(id);
    }
    return threads;
  }

  signal(name: NodeJS.Signals): void {
    this.threads();
    for (const id of this.ids()) attempt(() => process.kill(id, name));
  }

  /** The preloaded library takes the first signal as a call to flush standard output. */
  async end(): Promise<void> {
    this.signal('SIGURG');
    await this.waitWhile((areRunning) => areRunning.includes(true));
    this.signal('SIGTERM');
    await this.waitWhile((areRunning) => areRunning.length > 0);
    this.signal('SIGKILL');
  }

  private async waitWhile(holds: (areRunning: boolean[]) => boolean): Promise<void> {
    const deadlineMs = performance.now() + PATIENCE_MS;
    while (holds([...this.threads().values()]) && performance.now() < deadlineMs) await delay(POLL_MS);
  }
}
