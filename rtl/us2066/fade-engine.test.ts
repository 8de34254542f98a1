import { expect, test } from 'vitest';
import { runsOf, testbench } from '../../sim/testing/testbench.ts';
import { FadeEngine } from './fade-engine.ts';

/** Each level, and for how many frames it lasts. */
function levels(fade, frames) {
  const level = () => (fade.get('faded_out') ? 'off' : fade.get('contrast'));
  return runsOf(fade.sample(level, () => fade.set({ frame_end: 1 }).tick(frames)));
}

test.each([
  [0, 8],
  [1, 16],
  [15, 128],
])('at interval %i a step of fading out lasts %i frames', (fade_interval, frames) => {
  const fade = testbench(FadeEngine, { set_contrast: 15, fade_mode: 'OUT', fade_interval });
  expect(levels(fade, 5 * frames)).toEqual([
    [15, frames],
    [7, frames],
    ['off', 3 * frames],
  ]);
});

test('blinking goes down to dark and up again, for good', () => {
  const fade = testbench(FadeEngine, { set_contrast: 16, fade_mode: 'BLINK' });
  expect(levels(fade, 80)).toEqual([16, 8, 0, 'off', 0, 8, 16, 8, 0, 'off'].map((level) => [level, 8]));
});

test('the full contrast fades out too, and is back as soon as the mode is off', () => {
  const fade = testbench(FadeEngine, { set_contrast: 0xff, fade_mode: 'OUT', frame_end: 1 });
  expect(fade.until('faded_out')).toBe(32 * 8);
  expect(fade.set({ fade_mode: 'OFF' }).outputs).toEqual({ contrast: 0xff, faded_out: 0 });
});
