import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { ParallelPort } from './parallel-port.ts';

/** Moves pins, and brings the strobe back as the clock, as a chip does. */
const move = (port, pins) => port.set(pins).set({ clk: port.get('strobe_n') }).outputs;

test.each([
  ['6800 write', { is_8080: 0, rw: 0, e: 0 }, { e: 1 }, { write: 1, read: 0, driving: 0 }],
  ['6800 read', { is_8080: 0, rw: 1, e: 0 }, { e: 1 }, { write: 0, read: 1, driving: 1 }],
  ['8080 write', { is_8080: 1, rw: 1, e: 1 }, { rw: 0 }, { write: 1, read: 0, driving: 0 }],
  ['8080 read', { is_8080: 1, rw: 1, e: 1 }, { e: 0 }, { write: 0, read: 1, driving: 1 }],
])('%s: chip select gates the strobe', (_, idle, strobe, transfer) => {
  const port = testbench(ParallelPort, { ...idle, clk: 1, cs_n: 1, dc: 1, d_in: 0x5a });
  expect(move(port, strobe)).toMatchObject({ strobe_n: 1, driving: 0 });
  expect(move(port, { cs_n: 0 })).toEqual({ strobe_n: 0, rs: 1, data: 0x5a, ...transfer });
  expect(move(port, idle)).toMatchObject({ strobe_n: 1, driving: 0 });
});

test('a strobe that began before reset ended is no transfer', () => {
  expect(testbench(ParallelPort, { e: 1 }).outputs).toMatchObject({ strobe_n: 0, write: 0, read: 0 });
});
