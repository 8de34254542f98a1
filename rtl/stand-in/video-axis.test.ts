import { expect, test } from 'vitest';
import { Simulator } from '../../sim/index.ts';
import { videoAxis } from './video-axis.ts';

test('centres the dots, leaves one out between cells, and then makes the sync pulse', () => {
  const timing = { visible: 19, frontPorch: 1, sync: 3, backPorch: 2 };
  const Axis = videoAxis('axis', timing, { dots: 4, dotsPerCell: 2, pitch: 3 });
  const axis = new Simulator(Axis, { clockHz: 25e6, inputs: { step: 1 } });
  const shown = () => (axis.get('on_dot') ? axis.get('dot') : '_.'[axis.get('sync_n')]);
  let beam = '';
  for (; beam.length < 50; axis.tick()) beam += shown();
  expect(beam).toBe('..00.11....22.33....___..'.repeat(2));
});
