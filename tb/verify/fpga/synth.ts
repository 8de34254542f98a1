import { CHIPS, type ChipName } from '../../../rtl/index.ts';
import { elaborate } from '../../../sim/index.ts';
import { Workspace } from '../workspace.ts';
import { placeAndRoute, shortfalls, synthesize } from './ice40.ts';

// `npm run synth`: takes each chip to a bitstream and prints a table. It fails if a chip is too large or too slow.

const HEADINGS = ['Chip', 'LUTs', 'Flip-flops', 'Logic cells', 'RAMs', 'Fmax, MHz', 'Set-up, ns', 'Access, ns'];

const row = (cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);

row(HEADINGS);
row(HEADINGS.map(() => '---'));
const faults: string[] = [];
for (const chip of Object.keys(CHIPS) as ChipName[]) {
  const workspace = new Workspace(`synth/${chip}`);
  await synthesize(chip, workspace, workspace.export(elaborate(CHIPS[chip]())));
  const fit = await placeAndRoute(chip, workspace);
  const usage = [fit.cells, fit.rams].map(({ used, available }) => `${used} of ${available}`);
  const clocks = Object.entries(fit.fmaxMhz).map(([clock, mhz]) => `${clock} ${mhz.toFixed(0)}`);
  row([
    chip,
    fit.luts,
    fit.flipFlops,
    ...usage,
    clocks.sort().join(', '),
    fit.setupNs.toFixed(0),
    fit.accessNs.toFixed(0),
  ]);
  faults.push(...shortfalls(chip, fit));
}
console.log('\nThe bitstreams are build/synth/CHIP/synth/CHIP.bin.');
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
