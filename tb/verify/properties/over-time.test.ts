import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runScript } from '../../stimulus/script/run-script.ts';
import { CheckedBench } from './checked-bench.ts';
import { verify } from './verify.ts';

const fading = () =>
  new CheckedBench({ module: 'so1602a' }).text('Hi').command(0x0f, 0x2a, 0x79, 0x23, 0x20, 0x78, 0x28);

test('the frames of a fade agree with the reference model, and a wrong one does not', () => {
  const oled = fading();
  expect(new Set(oled.frames('150ms').map(({ brightness }) => brightness)).size).toBeGreaterThan(1);
  oled.reference.write('data', 0x41);
  expect(() => oled.frames('50ms')).toThrow('of the dots is');
});

test('the script of a bench that waited for a signal ends at the same instant', () => {
  const oled = fading().waitUntil('com', 4);
  oled.frames('1ms');
  expect(runScript(oled.script).timeNs).toBe(oled.finish().timeNs);
});

test.each([() => false, async () => false])('a check that returns false passes, with one warning', async (check) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await verify({ name: 'quiet', cases: fc.nat(), runs: 3, check: () => true });
  await verify({ name: 'loud', cases: fc.nat(), runs: 3, check });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"loud" returned false.*throw/)]]);
});
