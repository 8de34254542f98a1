/** Libraries that write a Pi's registers, and the manual's recipe for drivers of microcontrollers. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../cli/fixtures.ts';
import { built, compiled, exec, python } from './fixtures.ts';

const HI = { status: 0, rows: ['Hi', ''], warnings: [] };
const shared = (name) => compiled(name, '-DLIBRARY', '-shared', '-fPIC');

test('wiringPi: pins in its three numberings, a key, an expander, I²C and SPI', async () => {
  const program = compiled('wiring-pi', shared('wiring-pi'));
  for (const way of ['own', 'bcm', 'header', 'i2c', 'spi']) {
    const bus = ['i2c', 'spi'].includes(way) ? way : '6800-4';
    expect(await exec(`--module nhd-0216cw --bus ${bus} --input 21=0@50ms`, [program, way]), way).toMatchObject(HI);
  }
});

test('wiringPi is replaced behind a handle too', async () => {
  const program = python(`
import ctypes
library = ctypes.CDLL('${shared('wiring-pi')}')
library.wiringPiSetupGpio(); library.delay(30)
assert (library.millis(), library.digitalRead(4)) == (30, 1)`);
  expect((await exec('--module so1602a', program)).status).toBe(0);
});

test("another library's `delay` is left to it", async () => {
  const path = scratchFolder({
    'library.c': 'double delay(double seconds, int times) { return seconds * times; }',
    'main.c': 'double delay(double, int); int main(void) { return delay(1.5, 4) != 6; }',
  });
  const program = built(path('main.c'), built(path('library.c'), '-shared', '-fPIC'));
  expect((await exec('--module so1602a', [program])).status).toBe(0);
});

test.each(process.arch === 'x64' ? ['shared', 'static'] : ['shared'])('bcm2835 as a %s library', async (kind) => {
  const program = compiled(
    'bcm2835',
    kind === 'shared' ? shared('bcm2835') : compiled('bcm2835', '-DLIBRARY', '-c', '-O2'),
  );
  for (const bus of ['spi', 'i2c']) {
    expect(await exec(`--module nhd-0216cw --bus ${bus} --map res=25`, [program, bus]), bus).toMatchObject(HI);
  }
});

test('a stripped program with bcm2835 inside is told what to do', async () => {
  const program = compiled('bcm2835', compiled('bcm2835', '-DLIBRARY', '-c'), '-s');
  const { diagnostics } = await exec('--module so1602a', [program, 'i2c']);
  expect(diagnostics[0].message).toMatch(/It tried \/dev\/mem.*as a shared library/);
});

test("the manual's recipe runs a driver for an STM32", async () => {
  const path = scratchFolder({
    'port.c': /```c\n(.*?)```/s.exec(readFileSync('docs/programs.md', 'utf8'))[1],
    'driver.c': `
      int HAL_I2C_Master_Transmit(void *, unsigned short, unsigned char *, unsigned short, unsigned);
      void HAL_Delay(unsigned);
      int put(int address, int kind, int byte) { return HAL_I2C_Master_Transmit(0, address, (unsigned char[]){ kind, byte }, 2, 10); }
      int main(void) {
        put(0x78, 0, 1), HAL_Delay(20), put(0x78, 0, 12);
        return put(0x78, 0x40, 'H') || put(0x78, 0x40, 'i') || !HAL_I2C_Master_Transmit(0, 0x20, 0, 0, 10);
      }`,
  });
  const result = await exec('--module so1602a', [built(path('driver.c'), path('port.c'))]);
  expect(result).toMatchObject(HI);
  expect(result.timeNs).toBeGreaterThan(25e6);
});
