/** Where a Raspberry Pi 4 differs from other boards, and what else its board holds. */
import { expect, test } from 'vitest';
import { compiled, exec, python, shell } from './fixtures.ts';

const messagesOf = ({ diagnostics }, wanted) =>
  diagnostics.filter(({ code }) => code === wanted).map(({ message }) => message);
const withGpio = (code) => python(`import RPi.GPIO as GPIO, time\nGPIO.setmode(GPIO.BCM)\n${code}`);
const SPI = 'import gpiod, spidev\nspi = spidev.SpiDev(0, 0)\n';
const claim = (line) =>
  `held = gpiod.Chip('gpiochip0').get_line(${line}); held.request(consumer='', type=gpiod.LINE_REQ_DIR_OUT)\n`;
const transfers = (count) => `${SPI}import ctypes, fcntl, struct
byte = ctypes.c_char()
fcntl.ioctl(spi.fileno(), 0x40006b00 | ${32 * count} << 16, bytearray(struct.pack('QQII8x', ctypes.addressof(byte), 0, 1, 500000) * ${count}))`;

test('/proc/cpuinfo names a Pi, after the real processors', async () => {
  const script = shell('grep -q ^processor /proc/cpuinfo; grep -q "^Revision.: c03111$" /proc/cpuinfo');
  expect((await exec('--module so1602a', script)).status).toBe(0);
});

test('SPI starts at 125 MHz, unless the program or --clock says otherwise', async () => {
  const run = (flags, hz, setUp = '') =>
    exec(
      `--bus spi${flags}`,
      python(`${SPI}${setUp}spi.mode = 3; assert spi.max_speed_hz == ${hz}; spi.writebytes([0xf8, 0x30, 0])`),
    );
  const fast = await run('', 125e6);
  expect([fast.status, messagesOf(fast, 'bus-timing')[0]]).toEqual([0, expect.stringContaining('set no SPI speed')]);
  expect(await run(' --clock 500kHz', 5e5)).toMatchObject({ status: 0, warnings: [] });
  expect(await run('', 5e5, 'spi.max_speed_hz = 500000\n')).toMatchObject({ status: 0, warnings: [] });
});

test.each([
  [`${SPI}${claim(8)}`, ['line 8 as GPIO']],
  [`import gpiod\n${claim(7)}${SPI}`, ['line 7 as GPIO']],
  [`${SPI}open('/sys/class/gpio/export', 'w').write('7')`, ['line 7 as GPIO']],
  [`import gpiod\n${claim(8)}`, []],
  [transfers(32), []],
  [transfers(33), ['too many transfers']],
  [`${SPI}${claim(25)}spi.threewire = True; spi.bits_per_word = 8; spi.lsbfirst = False`, []],
  [`${SPI}import RPi.GPIO as GPIO; GPIO.setmode(GPIO.BCM); GPIO.setup(8, GPIO.OUT)`, []],
])('board-refuses, for %j', async (code, refused) => {
  const result = await exec('--bus spi', python(code));
  expect([result.status, messagesOf(result, 'board-refuses')]).toEqual([
    0,
    refused.map((text) => expect.stringContaining(text)),
  ]);
});

test('board-refuses, for a read that is not the last message', async () => {
  const refusals = async (messages) =>
    messagesOf(await exec('--module so1602a', shell(`i2ctransfer -y 1 ${messages} >/dev/null`)), 'board-refuses');
  expect(await refusals('r1@0x3c w2 0 12')).toEqual([expect.stringContaining('EOPNOTSUPP')]);
  expect(await refusals('w1@0x3c 0 r1')).toEqual([]);
});

test('lines 2 to 8 are pulled up, and an open line is noted with its flag', async () => {
  const program = withGpio(`
GPIO.setup(list(range(2, 11)), GPIO.IN); GPIO.setup(11, GPIO.IN, GPIO.PUD_UP); GPIO.setup([2, 12], GPIO.IN, GPIO.PUD_DOWN)
assert [GPIO.input(line) for line in range(2, 13)] == [1, 1, 1, 1, 0, 1, 1, 0, 1, 1, 0]`);
  const result = await exec('--module oled0010-16x2 --bus 6800-4 --input 6=0.5V --input GPIO10=1', program);
  expect([result.status, messagesOf(result, 'open-input')]).toEqual([0, [expect.stringContaining('--input 9=1')]]);
});

test('a key is pressed at its time, for gpiozero, RPi.GPIO and libgpiod', async () => {
  const program = withGpio(`
import gpiod, gpiozero
start, seen = time.monotonic(), []
note = lambda what: seen.append((what, round(time.monotonic() - start, 2)))
button = gpiozero.Button(20); button.when_pressed = lambda: note('down'); button.when_released = lambda: note('up')
line = gpiod.Chip('gpiochip0').get_line(26); line.request(consumer='', type=gpiod.LINE_REQ_EV_RISING_EDGE)
GPIO.setup(21, GPIO.IN, GPIO.PUD_UP)
assert GPIO.wait_for_edge(21, GPIO.FALLING, timeout=100) is None
assert GPIO.wait_for_edge(21, GPIO.FALLING, timeout=5000) == 21; note('edge')
assert line.event_wait(sec=5); note('event')
first = seen[0][1]
assert [(what, round(at - first, 1)) for what, at in seen] == [('down', 0), ('up', 0.2), ('edge', 0.5), ('event', 1)], seen`);
  const keys = '--input 20=0@1s --input 20=1@1.2s --input 21=0@1.5s --input 26=1@2s';
  expect((await exec(`--module so1602a --external-clock 10kHz ${keys}`, program)).status).toBe(0);
});

test.each(['--module so1602a', '--bus spi'])('with %s, --device keeps registers, and is suggested', async (flags) => {
  const script = shell('i2cset -y 1 0x68 5 0x42 2>/dev/null; test $(i2cget -y 1 0x68 5) = 0x42');
  expect((await exec(`${flags} --device 68`, script)).status).toBe(0);
  const { status, diagnostics } = await exec(flags, script);
  expect([status, JSON.stringify(diagnostics)]).toEqual([1, expect.stringContaining('--device 68')]);
});

test.each(['--module so1602a', '--bus spi'])('with %s, it also answers I²C that is made of GPIO', async (flags) => {
  const program = withGpio(`
def put(line, level): GPIO.setup(line, GPIO.IN if level else GPIO.OUT); time.sleep(5e-6)
def answers(address):
    put(2, 0)
    for bit in f'{address:07b}01': put(3, 0); put(2, int(bit)); put(3, 1)
    answer = not GPIO.input(2)
    put(3, 0); put(2, 0); put(3, 1); put(2, 1)
    return answer
assert answers(0x68) and not answers(0x69)`);
  expect((await exec(`${flags} --device 68`, program)).status).toBe(0);
});

test('a line switches vdd, and the module forgets what it showed', async () => {
  const program = withGpio(`
import smbus
bus = smbus.SMBus(1)
def show(text): GPIO.output(26, 1); time.sleep(0.2); bus.write_i2c_block_data(0x3c, 0x80, [0x0c, 0x40, *text])
GPIO.setup(26, GPIO.OUT)
try: bus.write_quick(0x3c); exit(1)
except OSError: show(b'first')
GPIO.output(26, 0); time.sleep(0.2); show(b'Hi')`);
  expect(await exec('--module so1602a --map vdd=26', program)).toMatchObject({
    status: 0,
    rows: ['Hi', ''],
    connections: { vdd: '26' },
  });
});

test('sysfs: export, direction, value, active_low, edges, and their errors', async () => {
  const key = '--input 5=0 --input 5=1@1s --input 5=0@2s --input 5=1@3s';
  expect((await exec(`--module so1602a --external-clock 10kHz ${key}`, [compiled('sysfs')])).status).toBe(0);
});

test.each(['/bin/sh', '/bin/bash'])('%s drives the 4-bit bus through sysfs', async (interpreter) => {
  const script = `cd /sys/class/gpio
    for line in 22 17 25 24 23 18; do echo $line > export; echo out > gpio$line/direction; done
    half() { bits=$1; for line in 25 24 23 18; do echo $((bits & 1)) > gpio$line/value; bits=$((bits >> 1)); done; { echo 1; echo 0; } > gpio17/value; }
    send() { for code; do half $((code >> 4)); half $code; sleep 0.002; done; }
    send 0x2a 6 0x28 1 12; echo 1 > /sys/class/gpio/gpio22/value; send 72 105`;
  expect(await exec('--module nhd-0216cw --bus 6800-4', [interpreter, '-ec', script])).toMatchObject({
    status: 0,
    rows: ['Hi', ''],
    warnings: [],
  });
});
