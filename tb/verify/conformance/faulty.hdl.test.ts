import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { editedExport, judged } from './fixtures.ts';

test.each([
  [
    'with four lines, AC does not go from 33h to 40h',
    ["{THREE, 7'h33}, {FOUR, 7'h33}:", "{THREE, 7'h33}:"],
    ['5.9-address-counter-four-lines', 'gives 34h, not 40h, for AC'],
  ],
  [
    'with S=1, a CGRAM write shifts the display',
    ['op == WRITE_RAM && S && !in_cgram', 'op == WRITE_RAM && S'],
    ['7.1.3-entry-mode-set', 'a dot in line'],
  ],
  [
    'a fade step lasts one frame too few',
    ["frames < {fade_interval, 3'd7}", "frames < {fade_interval, 3'd6}"],
    ['7.3.7-fade-out', 'after 7 frames, but a fade step lasts 8'],
  ],
  [
    'the cursor blinks twice as fast',
    ["HALF_PERIOD = 18'd200000", "HALF_PERIOD = 18'd100000"],
    ['7.1.4-blink', 'half a blink is 200,000 clocks'],
  ],
  [
    'a write does not restart the alternation of AC and ID',
    ["else if (write) shows_id <= 1'b0;", ''],
    ['7.1.13-read-busy-flag-and-address', 'gives 21h'],
  ],
])('a US2066 fails if %s', async (_, edit, [name, message]) => {
  const { status, faults, tests } = await judged(...(await editedExport('us2066', [edit])), '--bus', '6800-8');
  expect(status).toBe(1);
  expect(faults[`6800-8-${name}`]).toContain(message);
  expect(readFileSync(tests.find(({ ok }) => !ok).script, 'utf8')).toMatch(/^# US2066 /);
});
