import { expect, test } from 'vitest';
import { oledRtl, resultOf, scratchFolder } from './fixtures.ts';

const CARELESS = 'cmd 0C 01 02 06\ntext "Hello"\nread status\ncmd 80\nread data 2';
const [OLED0010, US2066] = ['module oled0010-16x2\nwait 500ms', 'module nhd-0420cw'];
const SCRIPTS = {
  'a careless 4-bit driver': `bus 6800-4\n${OLED0010}\nnibble 2\ncmd 28\n${CARELESS}`,
  'a careless 4-bit driver of a US2066': `bus 6800-4\n${US2066}\ncmd 28\n${CARELESS}`,
  'a driver behind a backpack': `backpack 27\n${OLED0010}\nnibble 2\ncmd 28\n${CARELESS}`,
  'an I²C driver': `${US2066}\ncmd 2A 06 79 78 28\n${CARELESS}`,
  'a serial driver': `bus spi\n${US2066}\ncmd 2A 06 79 78 28\n${CARELESS}`,
};
const CASES = [
  ...Object.keys(SCRIPTS).flatMap((name) => ['interrupted:3', 'restart'].map((corner) => [name, corner])),
  ...['interrupted:4,floating-high', 'random-ram,slow-clear', 'worst-case'].map((corner) => [
    'a careless 4-bit driver',
    corner,
  ]),
];
const TRACE = ['--trace', 'pins', '--trace', 'bench'];

const essenceOf = ({ timeNs, text, pixels, reads, diagnostics }) => ({
  ...{ timeNs, text, pixels, reads },
  // Only a script's lines tell for sure at which strobe the phase was lost.
  diagnostics: diagnostics.map(({ code, timeNs, count, message }) => [
    code,
    count,
    /^the chip is a nibble out/.test(message) || timeNs,
  ]),
});

test.each(CASES)('the VCD of %s in %s replays to the same result', async (name, corner) => {
  const at = scratchFolder({ 'a.oled': SCRIPTS[name] });
  const ran = await resultOf('run', at('a.oled'), '--corner', corner, '--vcd', at('a.vcd'), ...TRACE);
  expect(essenceOf(await resultOf('replay', at('a.vcd')))).toEqual(essenceOf(ran));
});

test("a sound driver's VCD from a corner replays with no warning, and passes check", async () => {
  const setup = ['--module', 'oled0010-16x2', '--bus', '6800-4'];
  const at = scratchFolder({ 'a.oled': (await oledRtl('example', ...setup)).out });
  await oledRtl('run', at('a.oled'), '--corner', 'interrupted:3', '--vcd', at('a.vcd'), ...TRACE);
  expect((await resultOf('replay', at('a.vcd'), ...setup)).diagnostics).toEqual([]);
  expect((await oledRtl('check', at('a.vcd'))).status).toBe(0);
});
