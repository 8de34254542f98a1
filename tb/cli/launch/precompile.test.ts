import { expect, test } from 'vitest';
import { Program } from '../../../sim/engine/program.ts';
import { defineModule, elaborate, input, Simulator } from '../../../sim/index.ts';
import { resolveOptions } from '../../bench/options.ts';
import { OFTEN_WATCHED } from '../../board/board-netlist.ts';
import { boardProgram } from '../../board/board-programs.ts';
import { idleLevels } from '../../board/pins.ts';
import { packImage, unpackImage } from './images.ts';
import { precompile } from './precompile.ts';

test('a board runs from its image alone, and is elaborated only for what the image lacks', () => {
  const setup = { module: 'oled0010-8x2', bus: '8080-8' };
  const image = unpackImage(packImage(precompile(setup.module, setup.bus).image));
  const source = boardProgram(resolveOptions(setup));
  let builds = 0;
  const stored = new Program(() => {
    builds++;
    return source.design;
  }, image);
  const [fromSource, fromImage] = [source, stored].map((program) => {
    const inputs = { host: idleLevels(setup.bus), vdd: 1, vcc: 1 };
    return new Simulator(program, { inputs, oftenWatched: OFTEN_WATCHED, clockHz: 250e3 }).advanceTo(5e6);
  });
  expect([fromImage.reader('busy')(), builds]).toEqual([1, 0]);

  const seen = (simulator) => {
    const rows = [];
    simulator.watch(['oled0010.core.row'], ([row]) => rows.push(row));
    return [rows, simulator.advanceTo(12e6).save().words];
  };
  expect(seen(fromImage)).toEqual(seen(fromSource));
  expect([fromImage.reader('busy')(), builds]).toEqual([0, 1]);
});

test('a damaged image is refused, whichever byte it is', () => {
  const packed = packImage({ powerUp: Int32Array.of(1, 2), rest: Int32Array.of(3), answers: { 'ports in': ['clk'] } });
  expect(unpackImage(packed).answers).toEqual({ 'ports in': ['clk'] });
  for (const at of packed.keys()) expect(() => unpackImage(packed.with(at, ~packed[at]))).toThrow();
});

test("an image never answers for one expression with another's routine", () => {
  const design = elaborate(defineModule('pair', { a: input(4), b: input(4) }, () => {}));
  const [a, b] = design.inputs;
  const read = (program, value) => new Simulator(program, { inputs: { a: 6, b: 3 } }).reader(value)();
  const first = new Program(() => design);
  expect(read(first, a.and(b))).toBe(2);
  expect(read(new Program(() => design, first.image), a.or(b))).toBe(7);
});
