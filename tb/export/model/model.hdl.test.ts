import { describe, expect, test } from 'vitest';
import { MODULES, moduleNamed } from '../../board/chips/modules.ts';
import { commands, data, startUp } from '../../verify/controllers/controllers.ts';
import { Workspace } from '../../verify/workspace.ts';
import { expectedOf, printedBy, QUICK_MAKE, writeBench } from './fixtures.ts';

const FOR_US = { us2066: 22_000, oled0010: 26_000, rs0012: 18_000 };

const pairOf = (module, bus, ...more) => {
  return { module, bus, writes: [...startUp(moduleNamed(module), bus), ...more.flat()] };
};
const greeting = ({ name }, bus) => pairOf(name, bus, data('Hi\xb1'), commands(0xc0), data('on'));

async function inIcarus(name, pairs, forUs) {
  const workspace = new Workspace(`hdl/model-${name.replace(/\W+/g, '-')}`);
  expect(await workspace.run('iverilog', '-g2005', '-o', 'run', ...writeBench(workspace, pairs, forUs))).toBe('');
  return workspace.run('vvp', '-n', 'run');
}

async function expectAsOurBench(name, pair, forUs = FOR_US[moduleNamed(pair.module).chip]) {
  const printed = printedBy(await inIcarus(name, [pair], forUs), 0);
  expect(printed).toEqual(expectedOf(pair, forUs));
  return printed.join('\n');
}

describe.concurrent('in Icarus', () => {
  const everyPair = MODULES.flatMap((module) => module.buses.map((bus) => [module.name, bus]));
  // Every module comes once, and every bus of every chip.
  const chipOf = (name) => moduleNamed(name).chip;
  const inTurn = MODULES.map(({ name, buses }, at) => [name, buses[at % buses.length]]);
  for (const [name, bus] of everyPair) {
    if (!inTurn.some(([other, its]) => its === bus && chipOf(other) === chipOf(name))) inTurn.push([name, bus]);
  }

  test.each(process.env.DEEP ? everyPair : inTurn)('%s on %s prints what a controller writes', async (name, bus) => {
    const printed = await expectAsOurBench(`${name}-${bus}`, greeting(moduleNamed(name), bus));
    expect(printed).toMatch(/^row 1 "Hi\S +"$.*^done 1, address 66$/ms);
  });

  test.each([
    ['a mirrored picture', 'nhd-0220cw', [commands(0x2a, 0x07, 0x28), data('Hi')], /row 1 " +��"/],
    ['double height', 'nhd-0216cw', [commands(0x2c), data('Hi')], /row 1 "Hi +"\nrow 2 "Hi +"/],
    ['a scrolled line', 'nhd-0216cw', [data('Hello'), commands(0x29, 0x2a, 0x1c, 0x1f, 0x87, 0x28)], /row 1 "ello +"/],
    ['another ROM', 'so1602a', [commands(0x2a, 0x72), data('\x04'), commands(0x28), data('\x01\xa5\x80')], /row 1 "①/],
    ['graphics', 'oled0010-100x16', [commands(0x1f, 0x80, 0x40), data('\xff')], /row 1 "� +"/],
    ["the slave's text", 'oled0010-20x4', [commands(0x94), data('Hi')], /row 3 "Hi +"/],
  ])('%s reads as on our bench', async (name, module, writes, shown) => {
    const [bus] = moduleNamed(module).buses.filter((bus) => bus === '6800-8' || module === 'so1602a');
    expect(await expectAsOurBench(name, pairOf(module, bus, ...writes))).toMatch(shown);
  });
});

test('models of every chip and kind of bus stand in one bench, in Verilator as in Icarus', async () => {
  const pairs = [
    ['so1602a', 'i2c'],
    ['oled0010-40x2', '6800-4'],
    ['rs0012-16x2', 'spi'],
    ['nhd-0420cw', '8080-8'],
  ].map(([name, bus]) => greeting(moduleNamed(name), bus));
  const workspace = new Workspace('hdl/model-verilator');
  const quick = ['-MAKEFLAGS', QUICK_MAKE.join(' '), '-j', '2'];
  const files = writeBench(workspace, pairs, FOR_US.oled0010);
  await workspace.run('verilator', '--binary', '--timing', '-Wno-PINMISSING', ...quick, '-o', 'run', ...files);
  const outputs = [await workspace.run('obj_dir/run'), await inIcarus('together', pairs, FOR_US.oled0010)];
  for (const [at, pair] of pairs.entries()) {
    const expected = expectedOf(pair, FOR_US.oled0010);
    for (const output of outputs) expect(printedBy(output, at)).toEqual(expected);
  }
});
