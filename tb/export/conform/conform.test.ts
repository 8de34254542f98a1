import { expect, test } from 'vitest';
import { Conformance } from './conform.ts';
import { fullEvidenceOf } from './evidence.ts';
import { OwnChip } from './ports/own-chip.ts';
import { Suite } from './suite.ts';
import { Target } from './target.ts';
import { Trace } from './trace.ts';

const chip = new OwnChip('oled0010');
const { target } = chip;
const BUS = '6800-8';

/** Our chip, with one output changed on its way to the pin. */
function changed(name, change) {
  const widths = Object.entries(target.recorded);
  const play = async (stimulus) => {
    const trace = await chip.play(stimulus);
    const samples = trace.samples.map((sample) => {
      const levels = widths.map(([pin]) =>
        pin === name ? change(trace.level(pin, sample)) : trace.level(pin, sample),
      );
      return { ...sample, bits: levels.join('') };
    });
    return new Trace(samples, target.recorded);
  };
  return { target, play };
}

async function outcomeOf(port, text, choices = {}) {
  const conformance = new Conformance(port, { buses: [BUS], seed: 1, ...choices });
  const [script] = conformance.suites[0].testsOf({ file: 'mine.oled', text });
  return { conformance, outcome: conformance.take(await conformance.trial(script)) };
}

const HELLO = 'cmd 38 06 0C 85\ntext "Hello"\nread status';

test('our own chip gives no fault, and no difference', async () => {
  expect((await outcomeOf(chip, HELLO)).outcome).toMatchObject({ assumed: [], answers: 1, looks: 1 });
  expect((await outcomeOf(chip, HELLO, { strict: true })).outcome.fault).toBeUndefined();
});

test.each([
  [
    'seg',
    (bits) => `${bits.slice(0, -1)}1`,
    'a dot in line 1, cell 1 (row 0, column 0, seg[0]) is lit, but should be dark',
  ],
  ['seg', (bits) => `x${bits.slice(1)}`, 'a dot in line 1, cell 20 (row 0, column 99, seg[99]) is X'],
  ['com', (bits) => [...bits].reverse().join(''), /com\[\d+\] follows com\[\d+\], in place of/],
  ['com', (bits) => bits.replace('1', '0'), 'no COM is selected, though the display is on'],
  ['db_out', (bits) => `${bits.slice(0, -1)}1`, 'the status read gives 0Bh, not 0Ah, for AC'],
  ['db_oe', (bits) => `${bits.slice(0, -1)}1`, "db_oe[0] is 1 while the pin is not the chip's to drive"],
  ['db_oe', (bits) => `${bits.slice(0, -1)}0`, 'db_oe[0] is 0 during the status read'],
])('a wrong %s is named: %#', async (name, change, message) => {
  const { fault } = (await outcomeOf(changed(name, change), HELLO)).outcome;
  expect(fault.message.replace(/row \d+/, 'row 0')).toMatch(message);
});

test('a difference in what is assumed is a fault only if strict', async () => {
  const port = changed('fr', () => '0');
  const { outcome } = await outcomeOf(port, HELLO);
  expect([outcome.fault, outcome.assumed]).toMatchObject([undefined, [{ doubt: 'Added pins' }]]);
  expect((await outcomeOf(port, HELLO, { strict: true })).outcome.fault).toMatchObject({ doubt: 'Added pins' });
});

test('a fault is cut down to the bytes that it needs', async () => {
  const losesBit6 = changed('db_out', (bits) => `${bits[0]}0${bits.slice(2)}`);
  const { conformance, outcome } = await outcomeOf(
    losesBit6,
    `${HELLO}\ncmd 18 C3 0E\ntext "world"\nread status 3\ncmd 01`,
  );
  const { script, line } = await fullEvidenceOf(conformance, outcome, Number.POSITIVE_INFINITY);
  expect(script.split('\n').slice(1)).toEqual([
    'module oled0010-20x2',
    'bus 6800-8',
    expect.stringMatching(/^(cmd|data) \w\w$/),
    'read status 1',
    '',
  ]);
  expect(line).toBe(5);
});

test.each([
  ['wait 1ms', 'it sends nothing to the chip'],
  ['module so1602a\ncmd 01', 'its module has the chip us2066, not oled0010'],
  ['cmd 01\npower vdd off', 'a port has no supply pin'],
  ['# conform: host=burst\ncmd 01', 'bursts'],
])('a script that no port can be given is refused: %j', async (text, message) => {
  await expect(outcomeOf(chip, text)).rejects.toThrow(message);
});

test('a port is given only the tests that its pins allow, and the rest are named', () => {
  const suite = new Suite(new Target('oled0010', ['clk', 'seg', 'com']), { chip: 'oled0010', bus: BUS });
  expect(suite.tests(true, 1).map(({ name }) => name)).toEqual(expect.arrayContaining(['busy-flag', 'random-4']));
  expect([...suite.leftOut]).toEqual(['cascade-graphic', 'cascade', 'bidirectional-shift-register']);
});
