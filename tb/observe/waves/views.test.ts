import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { boardProbes } from './board-probes.ts';
import { VIEWS } from './views.ts';

const BOARDS = { us2066: 'nhd-0420cw', oled0010: 'oled0010-20x4', rs0012: 'rs0012-20x4' };

test.each(Object.entries(BOARDS))('every trace in the view of the %s exists', (chip, module) => {
  const paths = boardProbes(createBench({ module }).board).map(({ path }) => path);
  const wanted = VIEWS[chip].flatMap(({ traces }) => traces.map(([path]) => path));
  expect(wanted.filter((path) => !path.startsWith('pins.') && !paths.includes(path))).toEqual([]);
});

test.each(Object.entries(BOARDS))('the view of the %s in waves/views is current', async (chip, module) => {
  const { waveforms } = createBench({ module, vcd: () => {} }).wait('20ms');
  const { view, filters } = waveforms.view(`waves/${chip}.vcd`, `waves/views/${chip}`);
  await expect(view).toMatchFileSnapshot(`../../../waves/views/${chip}.gtkw`);
  for (const [name, text] of filters) await expect(text).toMatchFileSnapshot(`../../../waves/views/${chip}/${name}`);
});
