import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { onoffAdapter } from './onoff.ts';

const WIRING = { rs: 25, e: 24, d4: 23, d5: 17, d6: 18, d7: 22 };

test('a line turned into an input reads the chip', async () => {
  const bench = createBench({ module: 'oled0010-16x2', bus: '6800-4' });
  bench.wait('500ms').nibble(0x2).command(0x28, 0x01);
  const { Gpio } = onoffAdapter(bench, { ...WIRING, rw: 4 }, { now: () => 0 });
  const busyFlag = new Gpio(22, 'in');
  new Gpio(4, 'high');
  const enable = new Gpio(24, 'low', { activeLow: true });
  const poll = async () => {
    await enable.write(0);
    const level = await busyFlag.read();
    await promisify(enable.write.bind(enable))(1);
    for (const value of [0, 1]) enable.writeSync(value);
    return level;
  };
  expect(await poll()).toBe(1);
  bench.wait('11ms');
  expect(await poll()).toBe(0);
  expect(() => busyFlag.writeSync(1)).toThrow('EPERM');
  expect(bench.diagnostics.all).toEqual([]);
});

const gpioClass = () => onoffAdapter(createBench({ module: 'oled0010-16x2', bus: '6800-4' }), WIRING).Gpio;

test('Gpio can be extended, and keeps an edge', () => {
  const Gpio = gpioClass();
  class Button extends Gpio {
    constructor() {
      super(4, 'in', 'both');
    }
  }
  const button = new Button();
  expect([button instanceof Gpio, button instanceof Button, Button.HIGH, button.edge()]).toEqual([
    true,
    true,
    1,
    'both',
  ]);
  button.setEdge('rising');
  expect(button.edge()).toBe('rising');
});

test('the options may follow an edge of null', () => {
  const Gpio = gpioClass();
  expect(new Gpio(25, 'out', null, { activeLow: true }).activeLow()).toBe(true);
});

test('two objects of one number share the line', () => {
  const Gpio = gpioClass();
  new Gpio(25, 'high');
  expect(new Gpio(25, 'out', { reconfigureDirection: false }).readSync()).toBe(1);
  expect(new Gpio(25, 'out').readSync()).toBe(0);
});

test('what sysfs refuses is refused', async () => {
  const Gpio = gpioClass();
  expect(() => new Gpio(undefined, 'out')).toThrow('EINVAL');
  expect(() => new Gpio(25, 'output')).toThrow('EINVAL');
  expect(() => new Gpio(25, 'in', 'up')).toThrow('EINVAL');
  const line = new Gpio(25, 'out');
  expect(() => line.setEdge('both')).toThrow('EIO');
  line.unexport();
  await expect(line.write(1)).rejects.toThrow('EBADF');
  expect(() => line.direction()).toThrow('ENOENT');
});
