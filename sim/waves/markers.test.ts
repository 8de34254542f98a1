import { expect, test } from 'vitest';
import { legibleMarkers } from './markers.ts';

/** A nanosecond a pixel. */
const namesOf = (...markers) =>
  legibleMarkers(
    markers.map(([timeNs, name]) => ({ timeNs, name })),
    { pixels: 1000, pixelOf: (timeNs) => timeNs },
  ).map(({ timeNs, name }) => [timeNs, name]);

test('names that would be printed over each other are joined, on the marker that matters most', () => {
  expect(namesOf([500, 'late'], [490, 'early'], [500, 'too'], [800, 'apart'])).toEqual([
    [500, 'early, late, too'],
    [490, ' '],
    [800, 'apart'],
  ]);
});

test('a name that has grown takes in the neighbour that it now reaches', () => {
  expect(namesOf([500, 'a'], [505, 'a long name of many letters'], [430, 'b'])[0][1]).toMatch(/^b, a, a long/);
});

test('a crowd is counted, and only the first 26 instants are kept', () => {
  const names = namesOf(...Array.from({ length: 30 }, (_, at) => [500 + at, `m${at}`]));
  expect([names.length, names[0][1]]).toEqual([26, 'm0 and 25 more']);
});

test('a name at an edge is padded into the window', () => {
  const [[, left], [, right]] = namesOf([0, 'first'], [1000, 'last']);
  expect([left, right]).toEqual([expect.stringMatching(/^ {5,}first$/), expect.stringMatching(/^last {4,}$/)]);
});
