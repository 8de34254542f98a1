import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { SegMapping } from './seg-mapping.ts';

const COLUMNS = [0, 1, 2, 49, 50, 98, 99];

test.each([
  [1, { seg_alternate: 0, BDS: 1, seg_swap: 0 }, [0, 1, 2, 49, 50, 98, 99]],
  [2, { seg_alternate: 0, BDS: 1, seg_swap: 1 }, [50, 51, 52, 99, 0, 48, 49]],
  [3, { seg_alternate: 0, BDS: 0, seg_swap: 0 }, [99, 98, 97, 50, 49, 1, 0]],
  [4, { seg_alternate: 0, BDS: 0, seg_swap: 1 }, [49, 48, 47, 0, 99, 51, 50]],
  [5, { seg_alternate: 1, BDS: 1, seg_swap: 0 }, [0, 50, 1, 74, 25, 49, 99]],
  [6, { seg_alternate: 1, BDS: 1, seg_swap: 1 }, [50, 0, 51, 24, 75, 99, 49]],
  [7, { seg_alternate: 1, BDS: 0, seg_swap: 0 }, [99, 49, 98, 25, 74, 50, 0]],
  [8, { seg_alternate: 1, BDS: 0, seg_swap: 1 }, [49, 99, 48, 75, 24, 0, 50]],
])('case %i of table 6-4', (_, settings, pins) => {
  const mapping = testbench(SegMapping, settings);
  expect(COLUMNS.map((column) => mapping.set({ column }).get('pin'))).toEqual(pins);
});
