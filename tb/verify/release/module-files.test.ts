import { expect, test } from 'vitest';
import { moduleNamed } from '../../board/chips/modules.ts';
import { comAt, segAt } from '../../board/glass/layout.ts';

// These files stay as they are: users have stored their like.
test.each([
  [
    '1-cells',
    { name: 'panel', chip: 'us2066', buses: ['spi', 'i2c'], straps: { shlc: 0, shls: 1, rom: 1, opr: 0 } },
    [72, 24],
    [0, 31],
  ],
  ['1-dots', { name: '1-dots', chip: 'rs0012' }, [76, 16], [99, 15]],
])('the module file %s means what it meant', (file, fields, dots, topLeftPins) => {
  const { glass, ...module } = moduleNamed(`tb/verify/release/module-files/${file}.json`);
  expect(module).toMatchObject(fields);
  expect([glass.width, glass.height]).toEqual(dots);
  expect([segAt(glass, 0, 0), comAt(glass, 0)]).toEqual(topLeftPins);
});
