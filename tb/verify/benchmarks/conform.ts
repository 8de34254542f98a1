import { describe, inTurn, oledRtl } from './measure.ts';

const CHIPS = ['us2066', 'oled0010', 'rs0012'];
const CASES = [
  { bus: '6800-8', flags: [] },
  { bus: 'spi', flags: [] },
  { bus: 'spi', flags: ['--single-clock'] },
];

/** One bus of our own export in Verilator, from the build to the verdict. */
export async function conform(): Promise<string[][]> {
  const rows = [['Port', ...CASES.map(({ bus, flags }) => [bus, ...flags].map((word) => `\`${word}\``).join(' '))]];
  for (const chip of CHIPS) {
    const row = [`\`${chip}\``];
    for (const { bus, flags } of CASES) {
      await oledRtl('verilog', chip, '--single-file', '--out', chip, ...flags);
      const judge = () => oledRtl('conform', chip, `${chip}/${chip}.v`, '--top', chip, '--bus', bus);
      const [cost] = await inTurn([judge], 1);
      row.push(describe(cost));
    }
    rows.push(row);
  }
  return rows;
}
