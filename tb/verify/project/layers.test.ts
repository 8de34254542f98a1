import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const LAYERS = ['sim', 'rtl', 'tb'];
const FILES = LAYERS.flatMap((layer) =>
  readdirSync(layer, { recursive: true }).map((file) => join(layer, file)),
).filter((file) => /\.tsx?$/.test(file));

/** From the ground up. */
const WINGS = [
  ['input'],
  ['board'],
  ['observe'],
  ['bench'],
  ['stimulus'],
  ['reference'],
  ['export'],
  ['verify'],
  ['cli', 'page'],
];
const wingOf = (path) => /^tb\/(\w+)\//.exec(path)?.[1];
/** A test may drive its subject through any wing. */
const isForTests = (file) => /(\.test|fixtures)\.ts$/.test(file);

/** Files of ours by their path, and packages by their name. */
function importsOf(file, withTypes = true) {
  const found = readFileSync(file, 'utf8').matchAll(
    /^(?:import|export)( type)? [^;=]*?from '(.+?)'|import\('(.+?)'\)/gm,
  );
  return [...found]
    .filter(([, isType]) => withTypes || !isType)
    .map(([, , from, dynamic]) => from ?? dynamic)
    .map((target) => (target.startsWith('.') ? join(dirname(file), target) : target));
}

function reachedFrom(...entries) {
  const reached = new Set(entries);
  for (const file of reached)
    if (FILES.includes(file)) for (const target of importsOf(file, false)) reached.add(target);
  return [...reached];
}

test('imports run one way: tb, rtl, sim', () => {
  const rankOf = (path) => LAYERS.indexOf(path.split('/')[0]);
  const edges = FILES.flatMap((file) => importsOf(file).map((target) => [file, target]));
  expect(edges).toContainEqual(['rtl/wiring.ts', 'sim/index.ts']);
  expect(edges.filter(([file, target]) => rankOf(target) > rankOf(file))).toEqual([]);
});

test('a wing of tb/ imports only from the wings below it, types included', () => {
  const levelOf = (path) => WINGS.findIndex((wings) => wings.includes(wingOf(path)));
  const sources = FILES.filter((file) => wingOf(file) && !isForTests(file));
  expect(sources.filter((file) => levelOf(file) < 0)).toEqual([]);

  const edges = sources.flatMap((file) => importsOf(file).map((target) => [file, target]));
  expect(edges).toContainEqual(['tb/bench/options.ts', 'tb/board/board-state.ts']);
  const crossing = edges.filter(([file, target]) => wingOf(target) && wingOf(target) !== wingOf(file));
  expect(crossing.filter(([file, target]) => levelOf(target) >= levelOf(file))).toEqual([]);
});

/** Each circle that a depth-first walk closes, as the files on it. */
function circlesAmong(files, targetsOf) {
  const [circles, done] = [[], new Set()];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push(path.slice(path.indexOf(file)));
    else if (files.includes(file) && !done.has(file)) {
      for (const target of targetsOf(file)) visit(target, [...path, file]);
      done.add(file);
    }
  };
  for (const file of files) visit(file, []);
  return circles;
}

test('no files import each other in a circle, types included', () => {
  const made = { a: ['b', 'd'], b: ['c', 'd'], c: ['a'], d: [] };
  expect(circlesAmong(Object.keys(made), (file) => made[file])).toEqual([['a', 'b', 'c']]);
  // The HDL's types are recursive: a signal is a value, a value reads signals, and a module's builder places modules.
  const withTypesOutsideHdl = (file) => importsOf(file, !file.startsWith('sim/hdl/'));
  expect(circlesAmong(FILES, withTypesOutsideHdl)).toEqual([]);
});

test("what ships takes nothing from the tests' fixtures, and only oled-rtl/testing reaches into verify/", () => {
  expect(reachedFrom('tb/testing.ts').filter(isForTests)).toEqual([]);
  const shipped = reachedFrom('tb/index.ts', 'tb/cli/main.ts');
  expect(shipped.filter((file) => isForTests(file) || wingOf(file) === 'verify')).toEqual([]);
});

test('the HDL, the chips and the bench import nothing from Node, nor any package', () => {
  const reached = reachedFrom('tb/hdl.ts', 'tb/chips.ts', 'tb/index.ts');
  expect(reached).toContain('tb/observe/monitors/monitors.ts');
  expect(reached.filter((target) => !FILES.includes(target))).toEqual([]);
});

test('the reference models take nothing from the RTL but the fonts', () => {
  const models = FILES.filter((file) => file.startsWith('tb/reference/') && !file.endsWith('.test.ts'));
  const borrowed = reachedFrom(...models).filter((file) => /^(rtl|sim)\//.test(file));
  expect(borrowed).toContain('rtl/fonts/font.ts');
  expect(borrowed.filter((file) => !file.startsWith('rtl/fonts/'))).toEqual([]);
});
