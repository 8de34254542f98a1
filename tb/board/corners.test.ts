import { expect, test } from 'vitest';
import { createBench } from '../bench/bench.ts';
import { runScript } from '../stimulus/script/run-script.ts';

const module = 'oled0010-16x2';

test.each([
  ['corner restrat', /:1: .*restart/],
  ['corner interrupted', /:1: write interrupted:N/],
  ['corner interrupted:0', /:1: write interrupted:N/],
  ['corner restart:3', /:1: the corner restart takes no number/],
  ['corner restart\ncorner interrupted:2', /:2: the host is reset once/],
  ['corner slow-clear', /:1: the US2066 has no corner slow-clear/],
  [`module ${module}\ncorner four-zeros`, /:2: the corner four-zeros needs a 4-bit bus/],
  ['cmd 01\ncorner restart', /:2: corner is set-up/],
])('%j is refused', (script, message) => {
  expect(() => runScript(script, { file: 'a.oled' })).toThrow(message);
});

test('the worst case has the slowest oscillator of the sheet, and loses what comes early', () => {
  const [ordinary, worst] = [[], ['worst-case']].map((corners) =>
    createBench({ bus: '6800-8', corners, pace: false }).command(0x01, 0x0c).finish(),
  );
  expect(worst.frameHz / ordinary.frameHz).toBeCloseTo(454 / 505, 4);
  expect([ordinary.brightness, worst.brightness]).toEqual([0.5, 0]);
});

test.each([
  ['985us', '  '],
  ['1001us', 'A '],
])('in slow-clear, text %s after Clear leaves %j', (time, shown) => {
  const oled = createBench({ module, corners: ['slow-clear'] }).command(0x06, 0x0c, 0x01);
  oled.pace = false;
  expect(oled.wait(time).text('A').frame().text[0].slice(0, 2)).toBe(shown);
});

test.each(['oled0010-16x2', 'rs0012-16x2'])('in slow-clear, commands to %s need not wait for Clear', (module) => {
  const oled = createBench({ module, corners: ['slow-clear'] }).command(0x06, 0x01);
  oled.pace = false;
  oled.command(0x85).text('A').wait('1ms').text('B');
  expect([...oled.ram().ddram.slice(5, 7)]).toEqual([0x42, 0x20]);
});

test('in slow-clear, commands are lost too while an OLED-0010 starts up', () => {
  const oled = createBench({ module, corners: ['slow-clear'], pace: false });
  const addressAfter = (time) => oled.wait(time).command(0x85).readStatus()[0] & 0x7f;
  expect([addressAfter('9.9ms'), addressAfter('0.2ms')]).toEqual([0, 5]);
});

test.each([
  ['oled0010-16x2', '', ['two', 'one']],
  ['oled0010-16x2', 'cmd 0E', ['two', 'one']],
  ['oled0010-16x2', 'cmd 08 0C', ['one', 'two']],
  ['rs0012-16x2', 'cmd 08 0C', ['one', 'two']],
  ['rs0012-16x2', 'reset\ncmd 38 06 0C 03 2D 00', ['one', 'two']],
])('in rows-swap, %s after %j shows %j', (module, then, rows) => {
  const converter = module.startsWith('rs0012') ? '03 2D 00' : '';
  const script = `wait 500ms\ncmd 06 0C 38 ${converter}\n${then}\ntext "one"\ncmd C0\ntext "two"`;
  expect(runScript(script, { module, corners: ['rows-swap'] }).text.map((row) => row.trim())).toEqual(rows);
});

test('a board goes on from a snapshot of another, with its pins and supplies', () => {
  const first = createBench({ module }).command(0x06, 0x0c).text('one').power('vcc', false).pins({ rs: 1 });
  const second = createBench({ module, isBare: true });
  second.board.restore(first.board.save());
  expect([second.board.hostPins, second.board.supplies]).toEqual([first.board.hostPins, first.board.supplies]);
  const [a, b] = [first, second].map((oled) => [oled.power('vcc', true).text(' two').frame(), oled.timeNs]);
  expect(b).toEqual(a);
  expect(b[0].text[0]).toMatch(/^one two /);
});

test.each([
  ['so1602a', ['ddram', 'cgram']],
  ['oled0010-16x2', ['cgram', 'graphic']],
])('in random-ram, %s starts with noise in %j', (module, noisy) => {
  const rams = Object.entries(createBench({ module, corners: ['random-ram'] }).ram());
  expect(rams.filter(([, bytes]) => new Set(bytes).size > 32).map(([name]) => name)).toEqual(noisy);
});

test('noise that is left in DDRAM gets a warning', () => {
  const messagesOf = (script) =>
    runScript(script, { module: 'so1602a', corners: ['random-ram'] }).diagnostics.map(({ message }) => message);
  expect(messagesOf('cmd 0C\ntext "Hi"')).toEqual([expect.stringContaining('30 cells never written')]);
  expect(messagesOf('cmd 01 0C\ntext "Hi"')).toEqual([]);
});
