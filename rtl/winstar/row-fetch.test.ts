import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { RowFetch } from './row-fetch.ts';

test('the duty is 1/8, 1/11 or 1/16, and two lines override the 5 × 10 font', () => {
  const fetch = testbench(RowFetch, { last_graphic_row: 4 });
  const modes = [{ N: 0, F: 0 }, { N: 0, F: 1 }, { N: 1, F: 0 }, { N: 1, F: 1 }, { GC: 1 }];
  expect(modes.map((mode) => fetch.set(mode).get('last_row') + 1)).toEqual([8, 11, 16, 16, 5]);
});

test.each([
  ['one line', { N: 0, shift: 0 }, [0x00, 0x14]],
  ['one line shifted right', { N: 0, shift: 127 }, [0x7f, 0x13]],
  ['line 1 of two shifted right', { N: 1, shift: 127 }, [0x3f, 0x13]],
  ['line 2 shifted right', { N: 1, shift: 127, fetch_row: 8 }, [0x7f, 0x53]],
  ['line 2 shifted left', { N: 1, shift: 1, fetch_row: 15 }, [0x41, 0x55]],
])('the first addresses of master and slave: %s', (_, inputs, addresses) => {
  const fetch = testbench(RowFetch, { fetching: 1, ...inputs });
  const clocks = [0, 1, 2, 3, 4].map((dot) => fetch.set({ dot }).outputs);
  expect(clocks.filter(({ read_code }) => read_code).map(({ scan_address }) => scan_address)).toEqual(addresses);
});

test('the start line moves graphic rows round the two pages', () => {
  const fetch = testbench(RowFetch, { GC: 1, fetching: 1, dot: 4, start_line: 11 });
  expect(fetch.outputs).toMatchObject({ graphic_address: 100, graphic_bit: 3 });
  expect(fetch.set({ fetch_row: 5 }).outputs).toMatchObject({ graphic_address: 0, graphic_bit: 0 });
});
