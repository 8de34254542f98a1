import { expect, test } from 'vitest';
import { defineModule, input, output } from '../../sim/index.ts';
import { testbench } from '../../sim/testing/testbench.ts';
import { admit } from './transfer.ts';

test.each([
  ['accept', [1, 1, 1]],
  ['drop', [0, 0, 1]],
])('policy %s: what a busy chip does with a write, a RAM read and a status read', (policy, expected) => {
  const ports = { busy: input(1), rs: input(1), write: input(1), read: input(1), acted: output(1) };
  const gate = testbench(
    defineModule('gate', ports, (m, io) => {
      const { write, read } = admit(m, io, io.busy, policy);
      m.assign(io.acted, write.or(read));
    }),
  );
  const transfers = [
    { write: 1, read: 0, rs: 0 },
    { write: 0, read: 1, rs: 1 },
    { write: 0, read: 1, rs: 0 },
  ];
  const acted = (busy) => transfers.map((transfer) => gate.set({ ...transfer, busy }).get('acted'));
  expect(acted(0)).toEqual([1, 1, 1]);
  expect(acted(1)).toEqual(expected);
});
