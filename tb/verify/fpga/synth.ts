import { CHIPS } from '../../../rtl/index.ts';
import { elaborate } from '../../../sim/index.ts';
import { Workspace } from '../workspace.ts';
import { placeAndRoute, type Routed, shortfalls, synthesize } from './ice40.ts';
import { buildSingleClock, SINGLE_CLOCK_BUILDS } from './single-clock/builds.ts';

// `npm run synth [NAME...]`: makes the bitstreams and prints their tables. It fails if one is too large or too slow.

const SIZE_HEADINGS = ['LUTs', 'Flip-flops', 'Logic cells', 'RAMs', 'Fmax, MHz'];
const BUILDS = [...Object.keys(CHIPS), ...Object.keys(SINGLE_CLOCK_BUILDS)];

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !BUILDS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no build "${unknown}". Use ${BUILDS.join(', ')}.`);
  process.exit(2);
}
const faults: string[] = [];

const row = (cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);

/** Starts a table, and returns those of its builds that were asked for. */
function table<Name extends string>(headings: string[], builds: Record<Name, unknown>): Name[] {
  const names = (Object.keys(builds) as Name[]).filter((name) => asked.length === 0 || asked.includes(name));
  if (names.length === 0) return [];
  console.log();
  row(headings);
  row(headings.map(() => '---'));
  return names;
}

function sizeOf({ luts, flipFlops, cells, rams, fmaxMhz }: Routed): (string | number)[] {
  const usage = [cells, rams].map(({ used, available }) => `${used} of ${available}`);
  const clocks = Object.entries(fmaxMhz).map(([clock, mhz]) => `${clock} ${mhz.toFixed(0)}`);
  return [luts, flipFlops, ...usage, clocks.sort().join(', ')];
}

for (const chip of table(['Chip', ...SIZE_HEADINGS, 'Set-up, ns', 'Access, ns'], CHIPS)) {
  const workspace = new Workspace(`synth/${chip}`);
  await synthesize(chip, workspace, workspace.export(elaborate(CHIPS[chip]())));
  const fit = await placeAndRoute(chip, workspace);
  row([chip, ...sizeOf(fit), fit.setupNs.toFixed(0), fit.accessNs.toFixed(0)]);
  faults.push(...shortfalls(chip, fit));
}
for (const name of table(['Build', ...SIZE_HEADINGS], SINGLE_CLOCK_BUILDS)) {
  const built = await buildSingleClock(name, new Workspace(`synth/${name}`));
  row([name, ...sizeOf(built.routed)]);
  faults.push(...built.faults);
}
console.log('\nEach bitstream is the .bin file in build/synth/NAME/synth/.');
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
