import { expect, test } from 'vitest';
import { COLORS, litDot } from './color.ts';
import { GifRecorder } from './gif.ts';

const MS = 1e6;
const geometry = { width: 2, height: 1, cellWidth: 2, cellHeight: 1, gaps: true };
const lit = (brightness, dots = '#.') => ({ pixels: [dots], brightness });
const red = (brightness) => litDot(COLORS.white, brightness)[0];

/** Walks a GIF89a's blocks, for each picture's delay and the red of its lit dots. */
function play(bytes) {
  const gif = { loops: false, delaysMs: [], reds: [] };
  const PALETTE_BYTES = 12;
  let at = 13 + PALETTE_BYTES;
  while (bytes[at] !== 0x3b) {
    if (bytes[at] === 0x2c) {
      const ownPalette = bytes[at + 9] & 0x80;
      gif.reds.push(bytes[(ownPalette ? at + 10 : 13) + 6]);
      at += 11 + (ownPalette ? PALETTE_BYTES : 0);
    } else {
      expect(bytes[at]).toBe(0x21);
      if (bytes[at + 1] === 0xf9) gif.delaysMs.push(10 * (bytes[at + 4] + 256 * bytes[at + 5]));
      if (bytes[at + 1] === 0xff) gif.loops = true;
      at += 2;
    }
    while (bytes[at] > 0) at += bytes[at] + 1;
    at++;
  }
  return gif;
}

function record(frames, endMs) {
  const recorder = new GifRecorder(geometry);
  for (const [ms, frame] of frames) recorder.add(frame, ms * MS);
  return play(recorder.finish(endMs * MS));
}

const scan = (hz, seconds, frameAt) =>
  Array.from({ length: hz * seconds }, (_, count) => [(count * 1000) / hz, frameAt(count)]);

test('frames that look the same become one picture', () => {
  const blink = scan(100, 2, (count) => lit(1, Math.floor(count / 40) % 2 ? '##' : '#.'));
  expect(record(blink, 2000)).toMatchObject({ delaysMs: [400, 400, 400, 400, 400], loops: true });
});

test('a change in every frame at 140 Hz keeps true speed, with no delay under 20 ms', () => {
  const fade = scan(140, 10, (count) => lit(1 - count / 1400));
  const { delaysMs, reds } = record(fade, 10_000);
  expect(Math.min(...delaysMs)).toBe(20);
  expect(delaysMs.reduce((sum, ms) => sum + ms)).toBeLessThanOrEqual(10_020);
  let startMs = 0;
  delaysMs.forEach((ms, picture) => {
    expect(reds[picture]).toBeLessThanOrEqual(red(Math.min(1, 1 - (startMs - 20) / 10_000)));
    expect(reds[picture]).toBeGreaterThanOrEqual(red(Math.max(0, 1 - (startMs + 20) / 10_000)));
    startMs += ms;
  });
  expect(startMs).toBeGreaterThanOrEqual(10_000);
});

test('a flash too short to show leaves no trace', () => {
  const frames = [0, 500, 505].map((ms) => [ms, lit(ms === 500 ? 0.5 : 1)]);
  expect(record(frames, 1000).delaysMs).toEqual([1000]);
});

test('a short run starts dark, plays once and ends on its last frame', () => {
  const frames = [100, 200, 205].map((ms) => [ms, lit(ms / 205)]);
  expect(record(frames, 205)).toEqual({ delaysMs: [100, 100, 20], reds: [0, 100 / 205, 1].map(red), loops: false });
});

test('a run with no frame is dark glass', () => {
  expect(record([], 0)).toMatchObject({ delaysMs: [20], reds: [red(0)] });
});

test('a picture that outlasts the longest delay is repeated', () => {
  expect(record([[0, lit(1)]], 655_360).delaysMs).toEqual([327_680, 327_680]);
});
