import { MODULES, moduleNamed } from '../board/chips/modules.ts';
import { PROFILES } from '../board/chips/profiles.ts';
import { PARTS } from '../board/modules/part-numbers.ts';
import { BUS_PINS, BUSES, PIN_ALIASES } from '../board/pins.ts';

export function list(): void {
  const modules = MODULES.map(({ name, chip, glass: { columns, rows }, buses }) => {
    return [name, PROFILES[chip].label, `${columns}×${rows}`, buses.join(' ')];
  });
  const parts = PARTS.map(({ numbers }) => {
    const names = new Set(numbers.map((number) => moduleNamed(number).name));
    return [numbers.join(', '), [...names].join(', ')];
  });
  const aliases = Object.entries(PIN_ALIASES).map(([alias, pin]) => `${alias} for ${pin}`);
  console.log(
    [
      aligned([['Module', 'Chip', 'Cells', 'Buses, the default first'], ...modules]),
      'A chip takes any other size that it can drive: in cells, as in us2066-12x3, or in dots, as in rs0012-76x16.\nA JSON file describes any other module, such as { "like": "nhd-0420cw", "columns": 12, "buses": ["spi"] }.',
      aligned([['Part number, with any suffix', 'Module'], ...parts]),
      aligned([['Bus', 'Pins'], ...BUSES.map((bus) => [bus, BUS_PINS[bus].join(' ')])]),
      `Other pin names: ${aliases.join(', ')}, d for d7..d0 as one vector.\nThese have no res: ${withoutReset().join(', ')}.`,
    ].join('\n\n'),
  );
}

function withoutReset(): string[] {
  const lacking = MODULES.filter(({ connector }) => !connector.res);
  const isCommon = (chip: string) => MODULES.every((module) => module.chip !== chip || lacking.includes(module));
  return [
    ...new Set(lacking.map(({ name, chip }) => (isCommon(chip) ? `the ${PROFILES[chip].label}'s modules` : name))),
  ];
}

function aligned(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])));
  return padded.map((row) => row.join('  ').trimEnd()).join('\n');
}
