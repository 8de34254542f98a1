import { describe, oledRtl, workspace } from './measure.ts';
import { SCENARIOS, scriptOf } from './workloads.ts';

/** Shows that memory stays flat and time grows in proportion. The VCD goes to the null device: it would be gigabytes. */
export async function longRuns(): Promise<string[][]> {
  const rows = [['Chip time', 'Without a VCD', 'Every signal to VCD']];
  for (const seconds of [10, 100]) {
    const script = workspace.write(`${seconds}s.oled`, scriptOf(SCENARIOS[0], seconds));
    const [plain, traced] = [await oledRtl('run', script), await oledRtl('run', script, '--vcd', '/dev/null')];
    rows.push([`${seconds} s`, describe(plain), describe(traced)]);
  }
  return rows;
}
