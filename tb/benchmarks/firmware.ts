/** The example sketches against real time. Needs the AVR compiler. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { inScratchFolder, measureCommand } from './measure-command.ts';

const BUILD = join(import.meta.dirname, '../examples/firmware/build.sh');
const SKETCHES = {
  i2c: ['--module', 'so1602a'],
  spi: ['--module', 'nhd-0420cw', '--bus', 'spi'],
  'four-bit': ['--module', 'oled0010-16x2', '--bus', '6800-4', '--map', 'rw=10'],
};

export function benchmarkFirmware(simulatedSeconds = 10): string[][] {
  const rows = inScratchFolder((folder) => {
    execFileSync(BUILD, [folder]);
    return Object.entries(SKETCHES).map(([sketch, flags]) => {
      const { result, seconds } = measureCommand(
        'firmware',
        join(folder, `${sketch}.hex`),
        '--for',
        `${simulatedSeconds}s`,
        ...flags,
      );
      if (!result.text[0].startsWith('Hello')) throw new Error(`the sketch ${sketch} showed "${result.text[0]}"`);
      return [sketch, `${seconds.toFixed(1)} s`, `${(simulatedSeconds / seconds).toFixed(1)}×`];
    });
  });
  return [['Sketch', 'CPU time', 'Against real time'], ...rows];
}
