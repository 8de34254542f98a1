import fc from 'fast-check';
import { expect } from 'vitest';
import { moduleNamed } from '../../board/chips/modules.ts';
import { rasterize } from '../../observe/pictures/raster.ts';
import { drawGlass } from '../../observe/pictures/terminal.ts';
import { play } from '../../reference/generators/program.ts';
import { programs } from '../../reference/generators/programs.ts';
import { exampleFor } from '../../stimulus/corners/example.ts';
import { runScript } from '../../stimulus/script/run-script.ts';
import { testProperties } from './test-chip.ts';

const BUS = '6800-8';
const from = (min, max) => fc.noBias(fc.integer({ min, max }));
const oneOf = (...values) => fc.noBias(fc.constantFrom(...values));
const glassOf = (board, ...sizes) =>
  fc
    .tuple(fc.record(board), fc.noBias(fc.oneof(...sizes.map((size) => fc.record(size)))))
    .map(([a, b]) => ({ ...a, ...b }));

const WINSTAR_SIZES = [
  { columns: from(1, 40), rows: from(1, 2) },
  { columns: from(1, 20), rows: from(3, 4) },
  { columns: from(1, 40), rows: oneOf(1), cell: oneOf([5, 11]) },
  { dots: fc.tuple(from(5, 100), from(8, 16)) },
];
const bit = from(0, 1);

const GLASS = {
  us2066: glassOf(
    {
      like: oneOf('us2066'),
      straps: fc.record({ shlc: bit, shls: bit, rom: from(0, 3), opr: from(0, 3) }),
      upright: fc.record({ BDC: bit, BDS: bit, DAh: oneOf('00', '10', '20', '30') }),
    },
    { columns: from(1, 20), rows: from(1, 4) },
    { columns: from(1, 16), rows: from(1, 4), cell: oneOf([6, 8]) },
  ),
  oled0010: glassOf({ like: oneOf('oled0010'), straps: fc.record({ shl: bit }) }, ...WINSTAR_SIZES),
  rs0012: glassOf({ like: oneOf('rs0012'), upright: fc.record({ SHL: bit, CMS: bit }) }, ...WINSTAR_SIZES),
};

/** The whole cells of a description, and the address at which the datasheets start each row. */
function cellsOf({ like, dots, columns = Math.floor(dots[0] / 5), rows = Math.floor(dots[1] / 8) }) {
  const starts = like === 'us2066' && rows > 2 ? [0x00, 0x20, 0x40, 0x60] : [0x00, 0x40, columns, 0x40 + columns];
  return { columns, starts: starts.slice(0, rows) };
}

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const at = (address) => `cmd ${(0x80 | address).toString(16)}`;

function fillsEveryCell(module) {
  const { columns, starts } = cellsOf(module);
  const rows = starts.map((_, row) => LETTERS.slice(row, row + columns));
  const startUp = exampleFor(moduleNamed(module), BUS).split('\ntext ')[0];
  const script = [startUp, ...starts.map((start, row) => `${at(start)}\ntext "${rows[row]}"`)].join('\n');
  const result = runScript(script);
  expect(result.diagnostics).toEqual([]);
  expect(result.text.map((row) => row.trimEnd()).filter(Boolean)).toEqual(rows);

  const [cellWidth, cellHeight] = module.cell ?? [5, 8];
  const [width, height] = module.dots ?? [columns * cellWidth, starts.length * cellHeight];
  expect([result.pixels[0].length, result.pixels.length]).toEqual([width, height]);
  const { glass } = moduleNamed(module);
  const lit = result.pixels.join('').replaceAll('.', '').length;
  const { data } = rasterize(result, glass, {});
  expect([1, 2].map((colour) => data.filter((pixel) => pixel === colour).length / 30)).toEqual([
    width * height - lit,
    lit,
  ]);
  const drawn = drawGlass(result, glass, { columns: 400 });
  expect(drawn.match(/[▀▄█]/g).length + (drawn.match(/█/g)?.length ?? 0)).toBe(lit);

  // Past the last cell of its line, text is lost.
  const lost = runScript(
    `${startUp}\n${at(starts.length > 2 && module.like !== 'us2066' ? 2 * columns : columns + 1)}\ntext "Lost"`,
  );
  if (columns < 15) expect(lost.diagnostics.map(({ code }) => code)).toEqual(['nothing-shown']);
}

testProperties(
  Object.entries(GLASS).map(([chip, glass]) => ({
    name: `the text, pictures, monitors, example and reference model agree on any glass of the ${chip}`,
    // Each wiring of a US2066 is a netlist to compile.
    runs: chip === 'us2066' ? 8 : 24,
    cases: glass.chain((module) => fc.array(programs(module, BUS), { minLength: 2, maxLength: 2 })),
    check(samples, lab) {
      fillsEveryCell(samples[0].module);
      for (const program of samples) play(lab.open({ ...program, pace: false }), program.steps).frame();
    },
  })),
);
