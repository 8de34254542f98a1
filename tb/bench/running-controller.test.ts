import { expect, test } from 'vitest';
import { defineModule, input, output } from '../../sim/index.ts';
import { moduleNamed } from '../board/chips/modules.ts';
import { CONTROLLER_HZ, controllerFor, data, startUp } from '../verify/controllers/controllers.ts';
import { i2cController } from '../verify/controllers/i2c-controller.ts';
import { createBench } from './bench.ts';

function benchFor(name, bus, options = {}, clockHz = CONTROLLER_HZ) {
  const module = moduleNamed(name);
  const design = controllerFor(module, bus, [...startUp(module, bus), ...data('Hello')]);
  return createBench({ module: name, bus, controller: { design, clockHz, inputs: { start: 0 } }, ...options });
}

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test.each([
  ['so1602a', 'i2c'],
  ['nhd-0216cw', 'spi'],
  ['oled0010-16x2', '6800-4'],
  ['rs0012-16x2', '8080-8'],
])('a controller writes to %s on %s once it is started, and reads the address back', (name, bus) => {
  const bench = benchFor(name, bus, { busy: 'drop' }).wait('1ms');
  expect(bench.signal('controller.at')).toBe(0);
  const result = bench.inputs({ start: 1 }).wait('12ms').finish();
  expect(result.text[0]).toBe('Hello           ');
  expect([bench.signal('controller.done'), bench.signal('controller.status') & 0x7f]).toEqual([1, 5]);
  expect(result.reads.at(-1)).toBe(bench.signal('controller.status'));
});

test('the monitors judge its pins, to the nanosecond of its own clock', () => {
  const messagesAt = (hz) => {
    const { diagnostics } = benchFor('oled0010-16x2', '6800-8', {}, hz)
      .wait('10ms')
      .inputs({ start: 1 })
      .wait('1ms')
      .finish();
    return diagnostics.map(({ message }) => message).join('\n');
  };
  expect(messagesAt(1e6)).toMatch(/the data hold time, was 0 ns/);
  expect(messagesAt(1e6)).not.toContain('tCY');
  expect(messagesAt(10e6)).toMatch(/tCY.* 200 ns/);
});

test('one waveform file holds the controller, the pins and the chip', () => {
  let vcd = '';
  const bench = benchFor('so1602a', 'i2c', { vcd: (bytes) => (vcd += new TextDecoder().decode(bytes)), toNs: 20_000 });
  bench.inputs({ start: 1 }).wait('20us').finish();
  for (const scope of ['controller', 'pins', 'us2066']) expect(vcd).toContain(`$scope module ${scope} `);
  const [, clk] = /\$scope module controller .*?\$var \w+ 1 (\S+) clk /s.exec(vcd);
  expect(vcd.split('\n').filter((line) => line === `1${clk}`)).toHaveLength(20);
  expect(bench.waveforms.view().groups.map(({ title }) => title)).toContain('Controller');
});

test('a controller that sends nothing does not pass', () => {
  expect(codesOf(benchFor('so1602a', 'i2c').wait('1ms').finish())).toContain('no-traffic');
});

test('behind a backpack, its bus is I²C', () => {
  const design = i2cController(0x27, data('\x50'));
  const bench = createBench({ backpack: 0x27, controller: { design, clockHz: CONTROLLER_HZ, inputs: { start: 1 } } });
  expect(bench.wait('116us').signal('backpack.p_out')).toBe(0x50);
});

const Mute = defineModule('mute', { lcd_e: output(1), rs: output(1), d: output(4), go: input(2) }, (m, io) => {
  for (const pin of [io.lcd_e, io.rs, io.d]) m.assign(pin, 0);
});
const fitting = { design: Mute, clockHz: 1e6, pins: { e: 'lcd_e' }, inputs: { go: 0 } };

test.each([
  [{ pins: {} }, 'mute has no output for the pin e of 6800-4'],
  [{ pins: { e: 'enable' } }, 'mute has no port "enable" for the pin e'],
  [{ pins: { e: 'd' } }, 'for the pin e, mute.d must be an output of width 1'],
  [{ pins: { e: 'lcd_e', scl: 'rs' } }, 'unknown pin of 6800-4 "scl"'],
  [{ inputs: {} }, 'nothing drives mute.go'],
  [{ inputs: { go: 4 } }, '4 does not fit the 2 bits of mute.go'],
  [{ inputs: { go: 0, stop: 1 } }, 'mute has no free input "stop"'],
  [{ clockHz: undefined }, 'the clock is outside the limits'],
  [{ design: undefined }, 'must be a module'],
])('a controller with %j is refused', (change, message) => {
  expect(() => createBench({ bus: '6800-4', controller: { ...fitting, ...change } })).toThrow(message);
});

test("the bench's own traffic is refused beside a controller, and inputs without one", () => {
  expect(() => createBench({ bus: '6800-4', controller: fitting }).command(1)).toThrow('the controller drives the bus');
  expect(() => createBench().inputs({ go: 1 })).toThrow('this bench has none');
});
