import { expect, test } from 'vitest';
import { resultOf, scratchFolder } from './fixtures.ts';

test('the waveforms of a run with a backpack replay to the same result', async () => {
  const path = scratchFolder({ 'a.oled': 'cmd 01 2A 0D 28 0C\ntext "Hi"\nread status' });
  const ran = await resultOf(
    'run',
    path('a.oled'),
    '--module',
    'us2066-16x4',
    '--backpack',
    '3F',
    '--vcd',
    path('a.vcd'),
  );
  const { bus, text, reads, diagnostics } = ran;
  expect([bus, text[0].trimEnd(), reads]).toEqual(['6800-4', 'Hi', [0x02]]);
  expect(await resultOf('replay', path('a.vcd'))).toMatchObject({ bus, text, reads, diagnostics });
});
