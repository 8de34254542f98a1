import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { PI_LINES } from '../programs/pi-lines.ts';
import { parseHeldLevels } from './held-levels.ts';
import { HostBoard } from './host-board.ts';
import { planHostBoard } from './plan.ts';

function boardWith({ input, bus = 'i2c', ...flags }) {
  const bench = createBench({ module: 'nhd-0420cw', bus }).wait(1e6);
  const plan = planHostBoard(PI_LINES, bench.board.connector, { ...flags, input: input && parseHeldLevels(input) });
  return { bench, hostBoard: new HostBoard(bench, plan) };
}

test('an input is open until its first time, which counts from the start of the host', () => {
  const { hostBoard } = boardWith({ input: 'GPIO17 = 1,5 V @ 2ms, 17=high@1ms' });
  expect([1e6, 2e6, 3e6].map((timeNs) => hostBoard.isHigh(17, timeNs))).toEqual([undefined, true, false]);
  expect([1e6, 2e6, 3e6].map((timeNs) => hostBoard.nextChangeNs(timeNs))).toEqual([2e6, 3e6, Infinity]);
});

test.each([
  [{ input: '17' }, 'not of the form PIN=LEVEL'],
  [{ input: '17=2.5' }, 'a voltage such as 2.5V'],
  [{ input: '17=1@5' }, 'no unit'],
  [{ input: '17=5V' }, 'no more than 3.3V'],
  [{ input: 'A0=1' }, '--input: there is no line "A0"'],
  [{ input: '17=1,17=0' }, 'add @TIME'],
  [{ input: '2=0' }, "wired to the module's sda"],
  [{ input: '4=0', map: 'VDD=4' }, "wired to the module's vdd"],
  [{ map: 'vdd=4,res=4' }, 'vdd and res are both on line 4'],
  [{ map: 'vdd=2' }, 'for sda'],
  [{ device: [0x3c] }, 'the module itself answers at 3C'],
])('%j is refused', (flags, message) => expect(() => boardWith(flags)).toThrow(message));

test.each(['i2c', 'spi'])('a device keeps its registers beside a module on %s', (bus) => {
  const { bench, hostBoard } = boardWith({ bus, device: [0x68] });
  const transfer = (...messages) => hostBoard.devices.transfer(messages);
  transfer({ address: 0x68, write: [0xff, 0x12, 0x80] });
  const outcome = transfer({ address: 0x68, write: [0xff] }, { address: 0x68, read: 3 });
  expect(outcome).toEqual({ acknowledged: true, read: [0x12, 0x80, 0] });
  expect(bench.diagnostics.all).toEqual([]);
  bench.command(0x0c);
  expect(transfer({ address: 0x57, read: 1 }).acknowledged).toBe(false);
  expect(bench.finish().diagnostics.filter(({ code }) => code === 'no-acknowledge')).toMatchObject([
    {
      severity: 'note',
      message: expect.stringMatching(/[^.]\. If the board has another chip at 57h, give --device 57$/),
    },
  ]);
});
