/** The example sketches against real time. Needs the AVR compiler. */
import { join } from 'node:path';
import { describe, oledRtlShowing, ratio, workspace } from './measure.ts';

const BUILD = join(import.meta.dirname, '../../examples/firmware/build.sh');
const SECONDS = 10;
const SKETCHES = {
  i2c: ['--module', 'so1602a'],
  spi: ['--module', 'nhd-0420cw', '--bus', 'spi'],
  'four-bit': ['--module', 'oled0010-16x2', '--bus', '6800-4', '--map', 'rw=10'],
};

export async function firmware(): Promise<string[][]> {
  await workspace.run(BUILD, workspace.directory);
  const rows = [['Sketch', 'Cost', 'Against real time']];
  for (const [sketch, flags] of Object.entries(SKETCHES)) {
    const cost = await oledRtlShowing('Hello', 'firmware', `${sketch}.hex`, '--for', `${SECONDS}s`, ...flags);
    rows.push([`\`${sketch}\``, describe(cost), ratio(SECONDS / cost.seconds)]);
  }
  return rows;
}
