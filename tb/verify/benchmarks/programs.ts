/** A Python loop that toggles a GPIO line, against real time. Needs Debian's python3-libgpiod. */
import { describe, inTurn, oledRtl, ratio } from './measure.ts';

const WRITES = 2_000_000;
const SET_UPS = {
  'RPi.GPIO': 'import RPi.GPIO as GPIO; GPIO.setmode(GPIO.BCM); GPIO.setup(22, GPIO.OUT)',
  libgpiod: "import gpiod; line = gpiod.Chip('gpiochip0').get_line(22); line.request('', gpiod.LINE_REQ_DIR_OUT)",
};
const LOOPS = { 'RPi.GPIO': 'GPIO.output(22, at & 1)', libgpiod: 'line.set_value(at & 1)' };

export async function programs(): Promise<string[][]> {
  const rows = [['Python, toggling a line with', 'Cost', 'Against real time']];
  const flags = ['--json', '--module', 'nhd-0420cw', '--bus', '6800-4'];
  for (const library of ['RPi.GPIO', 'libgpiod'] as const) {
    const code = `${SET_UPS[library]}\nfor at in range(${WRITES}): ${LOOPS[library]}`;
    const run = () => oledRtl('exec', ...flags, '--', '/usr/bin/python3', '-c', code);
    // This run also builds the preloaded library, and fails if the program does.
    const timeNs = Number(/"timeNs": (\d+)/.exec((await run()).printed)?.[1]);
    const [cost] = await inTurn([run]);
    rows.push([library, describe(cost), ratio(timeNs / 1e9 / cost.seconds)]);
  }
  return rows;
}
