import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { LivePlayer } from './live.ts';
import { drawGlass } from './terminal.ts';

const MS = 1e6;
const geometry = { columns: 1, rows: 1, cellWidth: 1, cellHeight: 2, gaps: true };
const frame = (dot) => ({ pixels: [dot, dot], text: [dot], frameHz: 100, brightness: 1 });

function startPlayer(options = {}) {
  const screen = {
    ms: 0,
    writes: [],
    options: () => options,
    write: (text) => screen.writes.push({ ms: screen.ms, text }),
    nowMs: () => screen.ms,
    sleep: (ms) => {
      screen.ms += ms + 1; // A real sleep runs over too.
    },
  };
  return { screen, player: new LivePlayer(geometry, screen) };
}

test('each change is drawn at its own time, without drift', () => {
  const { screen, player } = startPlayer();
  for (let ms = 10; ms < 1000; ms += 10) player.add(frame(ms < 500 ? '.' : '#'), ms * MS);
  player.finish(2000 * MS);
  expect(screen.writes.map(({ ms }) => ms)).toEqual([11, 501, 2001]);
});

test('after a stall it goes on at true speed', () => {
  const { screen, player } = startPlayer();
  player.add(frame('.'), 0);
  screen.ms = 5000;
  player.add(frame('#'), 10 * MS);
  player.add(frame('.'), 110 * MS);
  expect(screen.writes.map(({ ms }) => ms)).toEqual([0, 5000, 5101]);
});

test('each picture covers the last, and the end erases it', () => {
  const { screen, player } = startPlayer();
  player.add(frame('.'), 0);
  player.add(frame('#'), 0);
  player.finish(0);
  const texts = screen.writes.map(({ text }) => text);
  expect(texts.map((text) => text.startsWith('\x1b[4A\r'))).toEqual([false, true, true]);
  expect(texts.slice(1).map(stripVTControlCharacters)).toEqual([`\r${drawGlass(frame('#'), geometry)}\n`, '\r']);
});

test('a picture never scrolls out of a low window', () => {
  const { screen, player } = startPlayer({ rows: 3 });
  player.add(frame('#'), 0);
  expect(screen.writes[0].text.match(/\n/g)).toHaveLength(2);
});
