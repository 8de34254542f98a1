import { setImmediate, setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { CornerError, checkCorners } from './check-corners.ts';

const options = { module: 'so1602a' };
const wake = (oled) => oled.command(0x78, 0x78, 0x28, 0x01, 0x0c);

async function print(oled, pause) {
  await pause();
  oled.text('Hi');
}

test.each([
  ['a turn of the event loop', setImmediate],
  ['a timer', () => setTimeout(20)],
])('a driver that returns before its work after %s fails', async (_, pause) => {
  const check = checkCorners(async (oled) => void print(wake(oled), pause), options);
  await expect(check).rejects.toThrow(CornerError);
  await expect(check).rejects.toThrow('await all of its work');
});

test('the same driver passes once it awaits', async () => {
  expect((await checkCorners((oled) => print(wake(oled), setImmediate), options)).ok).toBe(true);
});

test('work that comes after the check has passed throws', () => {
  const benches = [];
  checkCorners((oled) => benches.push(wake(oled)), options);
  expect(benches[0].frame().text).toHaveLength(2);
  expect(() => benches[0].text('Hi')).toThrow('checkCorners() passed too soon');
});
