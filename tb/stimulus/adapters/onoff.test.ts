import { once } from 'node:events';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { onoffAdapter } from './onoff.ts';

const WIRING = { rs: 25, e: 24, d4: 23, d5: 17, d6: 18, d7: 22 };

test('the npm package lcd, unmodified, writes to an OLED-0010', async () => {
  const bench = createBench({ module: 'oled0010-16x2', bus: '6800-4' });
  const require = createRequire(import.meta.url);
  require.cache[require.resolve('onoff')] = { exports: onoffAdapter(bench, WIRING), loaded: true };
  delete require.cache[require.resolve('lcd')];
  const Lcd = require('lcd');

  const lcd = new Lcd({ rs: 25, e: 24, data: [23, 17, 18, 22], cols: 16, rows: 2 });
  await once(lcd, 'ready');
  const print = promisify(lcd.print.bind(lcd));
  lcd.setCursor(0, 0);
  await print('Raspberry Pi');
  lcd.setCursor(4, 1);
  await print('on a bench');
  lcd.close();
  expect(bench.finish().text).toEqual(['Raspberry Pi    ', '    on a bench  ']);
});

test('a line turned into an input reads the chip', async () => {
  const bench = createBench({ module: 'oled0010-16x2', bus: '6800-4' });
  const { Gpio } = onoffAdapter(bench, { ...WIRING, rw: 4 }, { now: () => 0 });
  const busyFlag = new Gpio(22, 'in');
  new Gpio(4, 'high');
  const enable = new Gpio(24, 'low', { activeLow: true });
  const poll = async () => {
    await enable.write(0);
    const level = await busyFlag.read();
    await promisify(enable.write.bind(enable))(1);
    return level;
  };
  expect(await poll()).toBe(1);
  bench.wait('11ms');
  expect(await poll()).toBe(0);
  expect(() => busyFlag.writeSync(1)).toThrow('EPERM');
  expect(bench.diagnostics.all).toEqual([]);
});
