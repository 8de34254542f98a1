/** C programs that check each answer of the devices against the kernel's headers. */
import { afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../cli/fixtures.ts';
import { ARM, compiled, exec, shell } from './fixtures.ts';

const LETTERS = { status: 0, rows: ['abcdefgh', ''], warnings: [] };
afterEach(() => vi.unstubAllEnvs());

test('i2c-dev: plain, combined and SMBus transfers, and their errors', async () => {
  const result = await exec('--module so1602a', [compiled('i2c')]);
  expect(result).toMatchObject(LETTERS);
});

test.each([[[]], [['-O2', '-D_FORTIFY_SOURCE=2', '-D_FILE_OFFSET_BITS=64']]])(
  'calls that go round the usual ones are heard, built with %j',
  async (flags) => {
    expect(await exec('--module so1602a', [compiled('calls', ...flags)])).toMatchObject(LETTERS);
  },
);

test.each([
  ['calls', ['-D_FILE_OFFSET_BITS=64']],
  ['calls', ARM.time64],
  ['i2c', ARM.time64],
])('%s.c runs on 32-bit ARM, built with %j', async (name, flags) => {
  vi.stubEnv('CC', ARM.compiler);
  expect(await exec('--module so1602a', [...ARM.emulator, compiled(name, ...flags)])).toMatchObject(LETTERS);
});

test('spidev: word sizes, bit order, chip select and errors', async () => {
  const result = await exec('--module oled0010-16x2 --bus spi', [compiled('spi')]);
  expect(result).toMatchObject({ status: 0, rows: ['abc', ''], reads: [0x03] });
  expect(result.diagnostics.map(({ code, message }) => `${code} ${/for (.*?),/.exec(message)[1]}`)).toEqual([
    'board-refuses SPI words of 10 bits',
    'board-refuses SPI words of 2 bits',
    'board-refuses SPI with the low bit first',
  ]);
});

test('gpiochip: both ABIs, claims, reads and edges', async () => {
  const result = await exec('--module us2066-16x4 --bus 6800-4 --map rs=1,rw=2,e=GPIO3,d=4-7', [compiled('gpio')]);
  expect(result).toMatchObject({ status: 0, rows: ['12', '', '', ''], warnings: [], connections: { e: '3', d7: '7' } });
});

test.each([[[]], [['-O2', '-D_FORTIFY_SOURCE=2', '-D_FILE_OFFSET_BITS=64']]])(
  'a device is reached by any path, stream, copy, child and thread, built with %j',
  async (flags) => {
    const result = await exec('--module so1602a', [compiled('descriptors', ...flags), scratchFolder()('link')]);
    expect(result).toMatchObject({ status: 0, rows: ['abcdefghij', ''], warnings: [] });
  },
);

test("a shell's redirection reaches spidev, and with cs on a line only that line's device does", async () => {
  const send = (frame, device) => `/usr/bin/printf '${frame}' > /dev/spidev0.${device}`;
  const [on, a, b] = ['\\370\\060\\000', '\\372\\200\\140', '\\372\\100\\140'];
  const script = shell(
    [send(on, 1), send(a, 0), send(b, 1), 'test -c /dev/spidev0.1; ls /dev | grep -q i2c-1'].join(';'),
  );
  const lit = ({ pixels }) => pixels.join('').replaceAll('.', '').length;
  const [both, one] = [
    await exec('--bus spi --clock 500kHz', script),
    await exec('--bus spi --clock 500kHz --map cs=7', script),
  ];
  expect([both.status, one.status]).toEqual([0, 0]);
  expect(lit(one)).toBeGreaterThan(0);
  expect(lit(both)).toBeGreaterThan(lit(one));
});
