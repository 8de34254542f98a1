import { MODULES } from '../board/chips/modules.ts';
import { PROFILES } from '../board/chips/profiles.ts';
import { BUS_PINS, BUSES, PIN_ALIASES } from '../board/pins.ts';

export function list(): void {
  const modules = MODULES.map(({ name, chip, glass: { columns, rows }, buses }) => {
    return [name, PROFILES[chip].label, `${columns}×${rows}`, buses.join(' ')];
  });
  const aliases = Object.entries(PIN_ALIASES).map(([alias, pin]) => `${alias} for ${pin}`);
  console.log(
    [
      aligned([['Module', 'Chip', 'Cells', 'Buses, the default first'], ...modules]),
      aligned([['Bus', 'Pins'], ...BUSES.map((bus) => [bus, BUS_PINS[bus].join(' ')])]),
      `Other pin names: ${aliases.join(', ')}, d for d7..d0 as one vector.\nThe OLED-0010's modules and so1602a have no res.`,
    ].join('\n\n'),
  );
}

function aligned(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])));
  return padded.map((row) => row.join('  ').trimEnd()).join('\n');
}
