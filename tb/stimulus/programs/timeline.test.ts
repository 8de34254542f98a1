import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { Timeline } from './timeline.ts';

test('a pause that a signal has missed is broken by our answer, and keeps the time that was left', async () => {
  const timeline = new Timeline(createBench(), Number.POSITIVE_INFINITY);
  const [sleeper, waiter, runner] = [1, 2, 3];
  const sleep = timeline.sleep(sleeper, 5e9);
  timeline.beginWait(waiter, 7e9);
  expect([sleeper, waiter, runner].map((thread) => timeline.isPaused(thread))).toEqual([true, true, false]);

  for (const thread of [sleeper, waiter, runner]) timeline.breakPause(thread);
  await expect(sleep).rejects.toThrow('EINTR');
  expect(() => timeline.nextSlice(waiter, 'leads')).toThrow('EINTR');
  expect(timeline.endPause(sleeper, false)).toBe(5e9);
  await expect(timeline.sleep(runner, 0)).resolves.toBeUndefined();
});
