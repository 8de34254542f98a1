import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { LivePlayer } from './live.ts';
import { drawGlass } from './terminal.ts';

const MS = 1e6;
const geometry = { columns: 1, rows: 1, cellWidth: 1, cellHeight: 2, gaps: true };
const frame = (dot) => ({ pixels: [dot, dot], text: [dot], frameHz: 100, brightness: 1 });

function startPlayer(options = {}, canRedraw = true) {
  const screen = {
    canRedraw,
    ms: 0,
    writes: [],
    options: () => options,
    write: (text) => screen.writes.push({ ms: screen.ms, text }),
    nowMs: () => screen.ms,
    sleep: (ms) => {
      screen.ms += ms + 1; // A real sleep runs over too.
    },
  };
  const player = new LivePlayer(geometry, screen);
  const play = (dot, ms = 0) => {
    player.waitUntil(ms * MS);
    player.show(frame(dot));
  };
  return { screen, player, play };
}

test('each change is drawn at its own time, without drift', () => {
  const { screen, play } = startPlayer();
  for (let ms = 10; ms < 1000; ms += 10) play(ms < 500 ? '.' : '#', ms);
  expect(screen.writes.map(({ ms }) => ms)).toEqual([11, 501]);
});

test('after a stall it goes on at true speed', () => {
  const { screen, play } = startPlayer();
  play('.');
  screen.ms = 5000;
  play('#', 10);
  play('.', 110);
  expect(screen.writes.map(({ ms }) => ms)).toEqual([0, 5000, 5101]);
});

test('each picture covers the last, and the end erases it', () => {
  const { screen, player, play } = startPlayer();
  play('.');
  play('#');
  player.erase();
  const texts = screen.writes.map(({ text }) => text);
  expect(texts.map((text) => text.startsWith('\x1b[4A\r'))).toEqual([false, true, true]);
  expect(texts.slice(1).map(stripVTControlCharacters)).toEqual([`\r${drawGlass(frame('#'), geometry)}\n`, '\r']);
});

test('a picture never scrolls out of a low window', () => {
  const { screen, play } = startPlayer({ rows: 3 });
  play('#');
  expect(screen.writes[0].text.match(/\n/g)).toHaveLength(2);
});

test('a pipe gets each new picture in turn, with no control codes', () => {
  const { screen, player, play } = startPlayer({}, false);
  for (const dot of '..##') play(dot);
  player.erase();
  expect(screen.writes.map(({ text }) => text)).toEqual([...'.#'].map((dot) => `${drawGlass(frame(dot), geometry)}\n`));
});
