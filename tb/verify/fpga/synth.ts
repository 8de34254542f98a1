import { Workspace } from '../workspace.ts';
import { BUILDS, type Built } from './builds.ts';
import { FAMILIES } from './families.ts';

// `npm run synth [NAME...]`: makes the builds and prints their table. It fails if one is too large or too slow.

const HEADINGS = ['Build', 'Family', 'LUTs', 'Flip-flops', 'Memory cells', 'Logic cells', 'Speed'];

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BUILDS);
const unknown = names.find((name) => !Object.hasOwn(BUILDS, name));
if (unknown !== undefined) {
  console.error(`There is no build "${unknown}". Use ${Object.keys(BUILDS).join(', ')}.`);
  process.exit(2);
}

const row = (cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);

function cellsOf({ family, result }: Built): (string | number)[] {
  const { luts, flipFlops, rams, cells, fmaxMhz = {}, setupNs, accessNs } = result;
  const memories = Object.entries(rams).map(([kind, count]) => (family === 'ice40' ? count : `${count} ${kind}`));
  const clocks = Object.entries(fmaxMhz).map(([clock, mhz]) => `${clock} ${mhz.toFixed(0)} MHz`);
  const bus = setupNs && accessNs ? [`set-up ${setupNs.toFixed(0)} ns`, `access ${accessNs.toFixed(0)} ns`] : [];
  const speed = [...clocks.sort(), ...bus].join(', ');
  return [FAMILIES[family].label, luts, flipFlops, memories.join(', '), cells?.used ?? '', speed];
}

row(HEADINGS);
row(HEADINGS.map(() => '---'));
const faults: string[] = [];
for (const name of names) {
  const built = await BUILDS[name](new Workspace(`synth/${name}`));
  row([name, ...cellsOf(built)]);
  faults.push(...built.faults.map((fault) => `${name} ${fault}`));
}
console.log("\nThe files of each build, with an iCE40's bitstream, are in build/synth/NAME/.");
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
