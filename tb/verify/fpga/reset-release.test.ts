import { expect, test } from 'vitest';
import { CHIPS } from '../../../rtl/index.ts';
import { PowerBlocks } from '../../../rtl/rs0012/power-blocks.ts';
import { FadeEngine } from '../../../rtl/us2066/fade-engine.ts';
import { elaborate, Simulator } from '../../../sim/index.ts';

/** The flip-flops that would catch a release of their reset too close to an edge of `clk`: those that the edge changes. */
function exposed(module, inputs) {
  const design = elaborate(module);
  const simulator = new Simulator(design, { inputs });
  const registers = design.signals.filter(({ driver }) => driver?.kind === 'register' && driver.domain.reset);
  const before = registers.map((register) => simulator.getBig(register));
  simulator.set({ clk: 1 });
  return registers.flatMap((register, at) => {
    const bits = [...(before[at] ^ simulator.getBig(register)).toString(2)].reverse();
    return bits.flatMap((bit, index) => (bit === '1' ? [`${register.path.replace(/^\w+\./, '')}[${index}]`] : []));
  });
}

test.each([
  ['a US2066', CHIPS.us2066(), { res_n: 1, cs_n: 1 }, ['timing.left[0]', 'blink.left[0]', 'fetch.state[0]']],
  ['an RS0012', CHIPS.rs0012(), { resetb: 1, csb: 1, ms: 1 }, ['core.timing.left[0]', 'core.blink.left[0]']],
  ['the fade engine', FadeEngine, { fade_mode: 3, frame_end: 1, set_contrast: 0x7f }, ['frames[0]']],
  ["a converter's divider", PowerBlocks, { DC1: 1, DC: 10 }, ['divider_1.count[0]']],
])('the release of reset in %s can disturb only the flip-flops that the docs name', (_, module, inputs, flipFlops) => {
  expect(exposed(module, inputs)).toEqual(flipFlops);
});
