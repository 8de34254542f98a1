import { expect, test } from 'vitest';
import { testbench } from '../../sim/testing/testbench.ts';
import { clearableRam, dualPortRam } from './dual-port-ram.ts';

const Ddram = clearableRam('ddram', 80, 0x20);
const write = (ram, write_address, data) => ram.step({ write: 1, write_address, data }, 'host_clk').set({ write: 0 });
const read = (ram, read_address) => ram.step({ read: 1, read_address }, 'host_clk').set({ read: 0 }).get('host_q');
const scan = (ram, scan_address) => ram.step({ scan: 1, scan_address }).get('scan_q');

test('each side reads on its own clock, and keeps its last byte', () => {
  const ram = testbench(dualPortRam('ram', 64));
  write(write(ram, 0, 0x11), 63, 0x22);
  expect([read(ram, 63), scan(ram, 0), scan(ram, 1)]).toEqual([0x22, 0x11, 0x00]);
  expect(write(ram, 63, 0x33).get('host_q')).toBe(0x22);
});

test('one strobe clears every cell, with no oscillator clock', () => {
  const ram = testbench(Ddram);
  write(write(ram, 0, 0x41), 79, 0x42);
  expect([read(ram, 0), scan(ram, 79), scan(ram, 1)]).toEqual([0x41, 0x42, 0x20]);
  write(ram.step({ clear: 1 }, 'host_clk').set({ clear: 0 }), 1, 0x43);
  expect([read(ram, 0), scan(ram, 79), scan(ram, 1)]).toEqual([0x20, 0x20, 0x43]);
});

test('a write beyond the last cell is lost', () => {
  const ram = write(testbench(Ddram), 80, 0x41);
  expect([80, 0, 16].map((address) => read(ram, address))).toEqual([0x20, 0x20, 0x20]);
});

test('a random RAM starts with the same noise each time, which Clear removes', () => {
  const [ram, twin] = [0, 1].map(() => testbench(clearableRam('ddram', 80, 0x20, ['random-ram'])));
  const cells = (of) => Array.from({ length: 80 }, (_, address) => scan(of, address));
  expect(new Set(cells(ram)).size).toBeGreaterThan(50);
  expect(cells(twin)).toEqual(cells(ram));
  expect(new Set(cells(ram.step({ clear: 1 }, 'host_clk')))).toEqual(new Set([0x20]));
});
