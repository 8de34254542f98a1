import { expect, test } from 'vitest';
import { oledRtl, scratchFolder } from './fixtures.ts';

const SCRIPTS = { 'us2066.oled': 'cmd 0C', 'oled0010.oled': 'module oled0010-16x2\npace off\ncmd 0C' };

test.each([
  ['run', 'oled0010.oled', '--io 5V', /^oled-rtl: --io changes nothing.*\n$/],
  ['run', 'us2066.oled', '--address 3D --bus spi', /^oled-rtl: --address changes nothing.* is spi\n$/],
  ['run', 'oled0010.oled', '--address 27 --backpack 27', /the value of --backpack\n$/],
  ['run', 'us2066.oled', '--address 3D --io 3.3V', /^$/],
  ['run', 'us2066.oled', '--vcd /dev/null --trace pins --from 1s', /^oled-rtl: --from 1 s is past the end.*\n$/],
  ['run', 'us2066.oled', '--vcd /dev/null --trace pins --from 1ms --to 1s', /^$/],
  ['test', 'oled0010.oled', '--io 5V', /--io changes nothing/],
  ['test', '', '--io 3.3V', /^$/],
])('%s %s %s runs, and standard error has %s', async (command, file, flags, line) => {
  const { status, err } = await oledRtl(command, scratchFolder(SCRIPTS)(file), ...flags.split(' '));
  expect([status, err]).toEqual([0, expect.stringMatching(line)]);
});
