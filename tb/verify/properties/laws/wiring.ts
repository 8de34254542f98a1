import { deepStrictEqual, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { constant, type Design } from '../../../../sim/index.ts';
import { bytes, upTo } from '../../../reference/generators/moves.ts';
import { play } from '../../../reference/generators/program.ts';
import { referenceModule } from '../../../reference/modules.ts';
import { range } from '../../../reference/scan.ts';
import type { CheckedOptions } from '../checked-bench.ts';
import type { Property } from '../verify.ts';
import { HOME_BUS, started } from './common.ts';

/** US2066 Table 6-4. Every column gets a pattern of its own, and each mapping must show each pattern once. */
export function segMappingsPermute(module: string): Property<number> {
  // Rows 0 to 4 of a glyph tell the columns of a cell apart, and rows 5 to 7 spell the glyph's number.
  const glyphs = range(64).map((at) => (at % 8 < 5 ? 1 << (at % 8) : ((at >> ((at % 8) - 2)) & 1) * 0x1f));
  const cells = [...range(20).map((cell) => cell % 8), ...range(20).map((cell) => cell >> 3)];
  return {
    name: 'permutes the columns under each SEG mapping',
    cases: upTo(19),
    goals: range(8).map((mapping) => `BDS A4 A5=${mapping}`),
    check(shift, lab) {
      const host = started(module).set({ OPR: 0 }).set({ RE: 0 });
      host
        .command(0x40)
        .data(glyphs)
        .command(0x80)
        .data(cells)
        .command(...Array(shift).fill(0x18));
      const bench = lab.open({ module, bus: HOME_BUS });
      const pictures = range(8).map((mapping) => {
        play(bench, host.set({ BDS: mapping & 1, A4: (mapping >> 1) & 1, A5: mapping >> 2 }).steps.splice(0));
        const { pixels } = bench.frame();
        return range(100).map((x) => pixels.map((row) => row[x]).join(''));
      });
      strictEqual(new Set(pictures[0]).size, 100);
      strictEqual(new Set(pictures.map(String)).size, 8);
      for (const columns of pictures) deepStrictEqual(columns.toSorted(), pictures[0].toSorted());
    },
  };
}

/** Solders some of the chip's configuration pins to other levels. */
const restrap = (straps: Record<string, number>) => (design: Design) => {
  for (const [name, level] of Object.entries(straps)) {
    const pin = design.top.children[0].find(name);
    if (pin?.driver?.kind === 'wire') pin.driver.value = constant(level, pin.width);
  }
};

/** The strap levels, and the I²C address, that no module has. */
const RESTRAPPED: Record<string, CheckedOptions[]> = {
  us2066: [
    { module: 'so1602a', address: 0x3d, alter: restrap({ rom: 0, opr: 1 }) },
    { module: 'nhd-0420cw', bus: HOME_BUS, alter: restrap({ rom: 1, opr: 2, shlc: 0 }) },
  ],
  oled0010: [{ module: 'oled0010-20x2', alter: restrap({ shl: 0 }) }],
};

export function strapsAreObeyed(largest: string): Property<[number[], number]> {
  const { chip } = referenceModule(largest);
  return {
    name: 'obeys its strap pins',
    runs: 2,
    cases: fc.tuple(fc.array(bytes, { minLength: 10, maxLength: 10 }), upTo(15)),
    goals: ['each row has its dots on the SEG pins'],
    check([codes, choice], lab) {
      // The glass of these boards cannot be read as text, so the invariants alone judge the frames that pass.
      for (const options of RESTRAPPED[chip]) {
        const bench = lab.open(options);
        bench.command(0x06, 0x40).data(...codes);
        bench.command(0x80).data(1, 6, 9, ...codes);
        bench.command(0x0c).wait('20ms');
        strictEqual(bench.watch.shadow.chip.registers.D, 1, 'the chip heard nothing');
        if ('OPR' in bench.watch.shadow.chip.registers) bench.command(0x2a, 0x06, 0x72).data(choice).wait('20ms');
      }
    },
  };
}
