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

test("the manual's recipe runs a driver for an STM32, on I²C and on SPI", async () => {
  const path = scratchFolder({
    'port.c': /```c\n(.*?)```/s.exec(readFileSync('docs/programs.md', 'utf8'))[1],
    'driver.c': `
      typedef unsigned char byte;
      int HAL_I2C_Master_Transmit(void *, unsigned short, byte *, unsigned short, unsigned);
      int HAL_SPI_Transmit(void *, byte *, unsigned short, unsigned);
      void HAL_GPIO_WritePin(void *, unsigned short, int), HAL_Delay(unsigned);
      int by_i2c(int is_data, int code) { return HAL_I2C_Master_Transmit(0, 0x78, (byte[]){ is_data << 6, code }, 2, 10); }
      int by_spi(int is_data, int code) {
        byte frame[3] = { 0xf8 | is_data << 1 };
        for (int bit = 0; bit < 8; bit++) frame[1 + bit / 4] |= (code >> bit & 1) << (7 - bit % 4);
        HAL_GPIO_WritePin(0, 2, 0);
        int fault = HAL_SPI_Transmit(0, frame, 3, 10);
        return HAL_GPIO_WritePin(0, 2, 1), fault;
      }
      int main(int count, char **arguments) {
        int (*put)(int, int) = *arguments[1] == 's' ? by_spi : by_i2c;
        HAL_GPIO_WritePin(0, 1, 0), HAL_Delay(1), HAL_GPIO_WritePin(0, 1, 1), HAL_Delay(20);
        for (const char *code = "\\x2a\\x06\\x28\\x01\\x0c"; *code; code++) put(0, *code), HAL_Delay(2);
        return put(1, 'H') || put(1, 'i') || !HAL_I2C_Master_Transmit(0, 0x20, 0, 0, 10);
      }`,
  });
  const program = built(path('driver.c'), path('port.c'));
  for (const [bus, flags] of Object.entries({ i2c: '--map res=20', spi: '--map res=20,cs=21 --clock 500kHz' })) {
    const result = await exec(`--module nhd-0216cw --bus ${bus} ${flags}`, [program, bus]);
    expect(result, bus).toMatchObject(HI);
    expect(result.timeNs).toBeGreaterThan(35e6);
  }
});
