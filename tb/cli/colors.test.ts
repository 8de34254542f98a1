import { expect, test } from 'vitest';
import { colorDepth } from './colors.ts';

test.skipIf(process.platform === 'win32').each([
  [true, {}, 8],
  [true, { NO_COLOR: '1' }, 1],
  [true, { NO_COLOR: '' }, 8],
  [true, { FORCE_COLOR: '0' }, 1],
  [true, { TERM: 'dumb' }, 1],
  [false, {}, 1],
  [false, { FORCE_COLOR: '' }, 1],
  [false, { FORCE_COLOR: 'yes', TERM: 'dumb' }, 4],
  [false, { FORCE_COLOR: '3' }, 24],
  [false, { FORCE_COLOR: '1', NO_COLOR: '1' }, 8],
])('with a terminal %s and %j, colour has %i bits', (isTTY, env, bits) => {
  expect(colorDepth({ isTTY }, { TERM: 'xterm-256color', ...env })).toBe(bits);
});
