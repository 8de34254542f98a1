/** Writes to GPIO lines that wait for no answer give what they would with one. */
import { expect, test } from 'vitest';
import { exec, python } from './fixtures.ts';

const MODULE = '--module oled0010-16x2 --bus 6800-4';
const WRITERS = {
  'RPi.GPIO': `import RPi.GPIO as GPIO; GPIO.setmode(GPIO.BCM); GPIO.setup(22, GPIO.OUT); put = lambda level: GPIO.output(22, level)`,
  libgpiod: `import gpiod; line = gpiod.Chip('gpiochip0').get_line(22); line.request(consumer='', type=gpiod.LINE_REQ_DIR_OUT); put = line.set_value`,
};

test.each(Object.entries(WRITERS))('%s: each takes its 2 µs, and hardly any waits', async (_, setUp) => {
  const program = python(`${setUp}
import resource, time
start = time.monotonic_ns()
for at in range(100_000): put(at & 1)
assert time.monotonic_ns() - start == 200_001_000
assert resource.getrusage(resource.RUSAGE_SELF).ru_nvcsw < 10_000`);
  expect((await exec(MODULE, program)).status).toBe(0);
});

test('a program does not run on past --for', async () => {
  const program = python(`${WRITERS['RPi.GPIO']}\nfor at in range(10_000): put(at & 1)\nexit(3)`);
  expect((await exec(`${MODULE} --for 24ms`, program)).program).toEqual({ endedBy: 'time' });
  expect((await exec(`${MODULE} --for 27ms`, program)).program).toEqual({ endedBy: 'exit', exitCode: 3 });
});

test('they keep their order across descriptors and processes, and the last outlive their program', async () => {
  const program = python(`
import gpiod, os, time
chip = gpiod.Chip('gpiochip0')
RS, E, *data = lines = [chip.get_line(offset) for offset in (22, 17, 25, 24, 23, 18)]
for line in lines: line.request(consumer='', type=gpiod.LINE_REQ_DIR_OUT)
def put(rs, nibble):
    for line, level in zip([RS, *data, E, E], [rs, *(nibble >> bit & 1 for bit in range(4)), 1, 0]): line.set_value(level)
def send(rs, codes, pause=0):
    for code in codes: put(rs, code >> 4); put(rs, code & 15); pause and time.sleep(pause)
put(0, 2); send(0, [0x28, 0x06, 0x01, 0x02, 0x0c], 0.007); send(1, b'In the ')
if not os.fork(): send(1, b'right '); os._exit(0)
os.wait(); send(1, b'way'); os._exit(0)`);
  expect(await exec(MODULE, program)).toMatchObject({ status: 0, rows: ['In the right way', ''] });
});
