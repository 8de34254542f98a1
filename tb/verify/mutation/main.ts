// npm run mutate: how many single faults in each chip's netlist do the property tests catch?
import { Argument, InvalidArgumentError, program } from 'commander';
import { LARGEST, propertiesOf } from '../properties/chip-properties.ts';
import type { ChipName } from '../reference/modules.ts';
import { judge, trialsOf } from './campaign.ts';
import type { Kind } from './faults.ts';
import { sampleFaults } from './mutants.ts';

const CHIPS = Object.keys(LARGEST) as ChipName[];
const TARGET_PERCENT = 95;

interface Options {
  count: number;
  seed: number;
  only: string;
  powerUp?: boolean;
}

function wholeNumber(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 up.');
}

/** Returns the share of faults caught, in percent. */
function mutate(chip: ChipName, { count, seed, only, powerUp }: Options): number {
  const kinds: Kind[] = powerUp ? ['power-up value'] : ['operator', 'constant', 'stuck bit'];
  const faults = sampleFaults(LARGEST[chip], kinds, count, seed).filter((name) => name.includes(only));
  if (faults.length === 0) program.error(`None of the ${chip}'s sampled faults has "${only}" in its name.`);
  let survivors = 0;
  for (const { fault, caughtBy } of judge(faults, trialsOf(propertiesOf(chip)))) {
    if (!caughtBy) survivors++;
    if (!caughtBy) console.log(`  survived  ${chip}.${fault}`);
    else if (only) console.log(`  caught    ${chip}.${fault}, by "${caughtBy}"`);
  }
  const caught = faults.length - survivors;
  const percent = (100 * caught) / faults.length;
  console.log(`${chip}: ${caught} of ${faults.length} faults caught, ${percent.toFixed(1)}%`);
  return percent;
}

program
  .name('npm run mutate --')
  .description(`Injects single faults into the netlists. Fails if the tests catch less than ${TARGET_PERCENT}%.`)
  .addArgument(new Argument('[chips...]').choices(CHIPS).default(CHIPS))
  .option('--count <n>', 'faults per chip', wholeNumber, 200)
  .option('--seed <n>', 'chooses the sample', wholeNumber, 3)
  .option('--only <text>', 'try just the sampled faults with this in their names, and say what caught each', '')
  .option('--power-up', 'invert power-up values instead; most are overwritten unseen, so there is no target')
  .action((chips: ChipName[], options: Options) => {
    const shares = chips.map((chip) => mutate(chip, options));
    if (!options.powerUp && Math.min(...shares) < TARGET_PERCENT) process.exitCode = 1;
  })
  .parse();
