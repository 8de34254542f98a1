/** The adapters against the published packages. Those are installed here, unbuilt, so that the project needs no compiler. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { createBench, i2cBusAdapter, onoffAdapter } from '../../index.ts';

const PACKAGES = ['lcd@3.1.1', 'onoff@6.0.3', 'i2c-bus@5.2.3', '@types/i2c-bus@5.1.2'];
const folder = resolve('build/real-packages');
const require = createRequire(`${folder}/`);

function replace(name, exports) {
  require.cache[require.resolve(name)] = { exports, loaded: true };
}

beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/package.json`, '{ "type": "module", "private": true }');
  execFileSync('npm', ['install', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', ...PACKAGES]);
});

test('the package lcd, unmodified, writes to an OLED-0010', async () => {
  const bench = createBench({ module: 'oled0010-16x2', bus: '6800-4' });
  replace('onoff', onoffAdapter(bench, { rs: 25, e: 24, d4: 23, d5: 17, d6: 18, d7: 22 }));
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

test('the adapter has every call of i2c-bus, and refuses the same arguments in the same words', () => {
  replace('bindings', () => new Proxy({}, { get: () => () => 0 }));
  const real = require('i2c-bus').openSync(1);
  // Every address has a descriptor that leads nowhere, so no device is opened.
  real._peripherals = Array(128).fill(-1);
  const ours = i2cBusAdapter(createBench({ module: 'so1602a' }), { now: () => 0 }).openSync(1);
  const callsOf = (bus) =>
    Object.getOwnPropertyNames(Object.getPrototypeOf(bus)).filter((name) => name !== 'constructor');
  expect(Object.keys(ours).sort()).toEqual(callsOf(real).sort());
  expect(Object.keys(ours.promisifiedBus()).sort()).toEqual(callsOf(real.promisifiedBus()).sort());

  const refusal = (call) => {
    try {
      call();
    } catch ({ code, message }) {
      return code ? undefined : message;
    }
  };
  const fresh = (value) => (Buffer.isBuffer(value) ? Buffer.from(value) : value);
  const values = [undefined, 1, 0x3c, 0x141, 1.5, Buffer.alloc(2), new Uint8Array(2)];
  const tuples = [0, 1, 2, 3].reduce(
    (short) => short.flatMap((tuple) => values.map((value) => [...tuple, value])),
    [[]],
  );
  // A scan opens a bus of its own, and the other two take no argument.
  for (const name of callsOf(real).filter((name) => !/^scan|^(close|i2cFuncs)Sync/.test(name))) {
    const refusalsOf = (bus) => tuples.map((args) => refusal(() => bus[name](...args.map(fresh))));
    expect(refusalsOf(ours), name).toEqual(refusalsOf(real));
  }
});

test('the adapters have the types of the packages', () => {
  const code = `
    import type * as I2c from 'i2c-bus';
    import type * as Onoff from 'onoff';
    import { createBench, i2cBusAdapter, onoffAdapter } from '../../tb/index.ts';
    export const i2c: Omit<typeof I2c, 'default'> = i2cBusAdapter(createBench());
    const { Gpio } = onoffAdapter(createBench(), {});
    export const Real: typeof Onoff.Gpio = Gpio;
    export class Led extends Gpio {
      blink = () => this.write(Gpio.HIGH).then(() => this.read());
    }`;
  writeFileSync(`${folder}/user.ts`, code);
  const settings = {
    extends: '../../tsconfig.json',
    compilerOptions: { noEmit: true, emitDeclarationOnly: false },
    include: ['user.ts'],
  };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(settings));
  expect(execFileSync('npx', ['tsc', '--project', folder], { encoding: 'utf8' })).toBe('');
});
