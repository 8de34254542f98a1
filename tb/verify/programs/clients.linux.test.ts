/** Debian's own tools and libraries, unchanged. */
import { expect, test } from 'vitest';
import { exec, python, shell } from './fixtures.ts';

const WINSTAR = '--module oled0010-16x2';
/** Needs `put(rs, nibble)`. */
const FOUR_BIT = `
def send(rs, *codes):
    for code in codes:
        put(rs, code >> 4); put(rs, code & 15); time.sleep(0.007)
put(0, 2); time.sleep(0.001)
send(0, 0x28, 0x06, 0x01, 0x02, 0x0c); send(1, *b'Hello')`;
const HELLO = { status: 0, rows: ['Hello', ''], warnings: [] };

test('i2c-tools scan, write and read, one process after another', async () => {
  const script = shell(`
    i2cdetect -l | grep -q i2c-1; i2cdetect -y 1 | grep -q ' 3c '
    i2cset -y 1 0x3c 0x00 0x01; i2cset -y 1 0x3c 0x00 0x0c
    i2cset -y 1 0x3c 0x40 0x48 0x65 i; i2ctransfer -y 1 w4@0x3c 0x40 0x6c 0x6c 0x6f
    test $(i2cget -y 1 0x3c 0x00) = 0x05`);
  expect(await exec('--module so1602a', script)).toMatchObject(HELLO);
});

const THROUGH_BACKPACK = python(`
import smbus, time
bus = smbus.SMBus(1)
assert bus.read_byte(0x27) == 0xff
def put(rs, nibble):
    for e in (0, 4, 0): bus.write_byte(0x27, nibble << 4 | 8 | e | rs)
${FOUR_BIT}`);

test('smbus drives a backpack', async () => {
  expect(await exec(`${WINSTAR} --backpack 27`, THROUGH_BACKPACK)).toMatchObject(HELLO);
});

test.each(['--module so1602a', `${WINSTAR} --bus 6800-4`])('a backpack is suggested with %s', async (flags) => {
  const { status, diagnostics } = await exec(flags, shell('i2cget -y 1 0x27 2> /dev/null'));
  expect([status, JSON.stringify(diagnostics)]).toEqual([1, expect.stringContaining('--backpack 27')]);
});

test('spidev writes, and reads the status', async () => {
  const program = python(`
import spidev, time
spi = spidev.SpiDev(0, 0)
spi.mode, spi.max_speed_hz, spi.lsbfirst = 3, 500000, True
def send(start, *codes):
    for code in codes: spi.writebytes([start, code & 15, code >> 4]); time.sleep(0.002)
send(0x1f, 0x2a, 0x06, 0x28, 0x01, 0x0c); send(0x5f, *b'Hello')
assert spi.xfer2([0x3f, 0])[1] == 5`);
  expect(await exec('--module nhd-0216cw --bus spi', program)).toMatchObject({ ...HELLO, warnings: ['board-refuses'] });
});

test('libgpiod drives the 4-bit bus', async () => {
  const program = python(`
import gpiod, time
assert [chip.name() for chip in gpiod.ChipIter()] == ['gpiochip0']
lines = gpiod.Chip('gpiochip0').get_lines([22, 17, 25, 24, 23, 18])
lines.request(consumer='test', type=gpiod.LINE_REQ_DIR_OUT)
def put(rs, nibble):
    for e in (0, 1, 0): lines.set_values([rs, e] + [nibble >> bit & 1 for bit in range(4)])
${FOUR_BIT}`);
  expect(await exec(`${WINSTAR} --bus 6800-4`, program)).toMatchObject(HELLO);
});

test('gpiozero drives it through the stand-in for RPi.GPIO, beside a button and a dimmed light', async () => {
  const program = python(`
import gpiozero, time, warnings
warnings.simplefilter('error')
RS, E, *data = map(gpiozero.DigitalOutputDevice, [5, 6, 'BOARD32', 13, 16, 19])
button, light = gpiozero.Button(21), gpiozero.PWMLED(20, initial_value=0.5)
assert not button.is_pressed
def put(rs, nibble):
    RS.value = rs
    for bit, line in enumerate(data): line.value = nibble >> bit & 1
    E.on(); E.off()
${FOUR_BIT}`);
  expect(await exec(`${WINSTAR} --bus 6800-4 --map rs=5,e=6,d4=12,d5=13,d6=16,d7=19`, program)).toMatchObject(HELLO);
});

test.each([
  ['ws0010', 'oled0010-100x16'],
  ['winstar_weh', 'oled0010-16x2'],
])("luma's %s blanks the glass at exit, and every dot of its image was lit", async (device, module) => {
  const program = python(`
from luma.core.interface.parallel import bitbang_6800
from luma.core.render import canvas
from luma.oled.device import ${device}
with canvas(${device}(bitbang_6800())) as draw:
    draw.point([(x, y) for x in range(80) for y in range(16) if (x + 2 * y) % 7 == 0], fill='white')`);
  const { status, rows, pixels, lastLit, warnings } = await exec(`--module ${module} --bus 6800-4`, program);
  const image = pixels.map((row, y) => row.replace(/./g, (_, x) => (x < 80 && (x + 2 * y) % 7 === 0 ? '#' : '.')));
  expect({ status, rows, lit: lastLit.pixels }).toEqual({ status: 0, rows: ['', ''], lit: image });
  expect(warnings).not.toContain('wrong-wiring');
});
