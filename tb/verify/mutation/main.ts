// npm run mutate: how many single faults in each chip's netlist do the properties and the assertions catch?
import { Argument, InvalidArgumentError, program } from 'commander';
import type { ChipName } from '../../reference/modules.ts';
import { LARGEST } from '../properties/chip-properties.ts';
import { conformanceOf } from './conformance.ts';
import { KINDS, type Kind } from './faults.ts';
import { sampleFaults } from './mutants.ts';
import { outcomesOf } from './outcomes.ts';

const CHIPS = Object.keys(LARGEST) as ChipName[];
const TARGET_PERCENT = 99;

interface Options {
  count: number;
  seed: number;
  only?: string[];
  powerUp?: boolean;
  conform?: boolean;
}

function wholeNumber(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 up.');
}

/** Returns the share of the faults that were caught, in percent, among those that are not proved harmless. */
async function mutate(chip: ChipName, { count, seed, only, powerUp, conform }: Options): Promise<number> {
  const kinds: readonly Kind[] = powerUp ? ['power-up value'] : KINDS;
  const isWanted = (name: string) => only?.some((text) => name.includes(text)) ?? true;
  const faults = sampleFaults(LARGEST[chip], kinds, count, seed).filter(isWanted);
  if (faults.length === 0) program.error(`None of the ${chip}'s sampled faults has "${only}" in its name.`);
  const counts = { caught: 0, equivalent: 0, reported: 0, survived: 0 };
  for await (const outcome of (conform ? conformanceOf : outcomesOf)(chip, faults)) {
    counts[outcome.kind]++;
    const line = `  ${outcome.kind.padEnd(10)}  ${chip}.${outcome.fault}`;
    if (!('by' in outcome)) console.log(line);
    else if (only || outcome.kind === 'reported') console.log(`${line}, by "${outcome.by}"`);
  }
  const { caught, equivalent, reported, survived } = counts;
  const percent = survived === 0 ? 100 : (100 * caught) / (caught + survived);
  const share = `${caught} of the other ${caught + survived} caught, ${percent.toFixed(1)}%`;
  const apart = conform ? `, and ${reported} are listed apart` : '';
  console.log(`${chip}: ${equivalent} of ${faults.length} faults proved equivalent${apart}; ${share}`);
  return percent;
}

await program
  .name('npm run mutate --')
  .description(
    `Injects single faults into the netlists. Fails if less than ${TARGET_PERCENT}% of the harmful are caught.`,
  )
  .addArgument(new Argument('[chips...]').choices(CHIPS).default(CHIPS))
  .option('--count <n>', 'faults per chip', wholeNumber, 200)
  .option('--seed <n>', 'chooses the sample', wholeNumber, 3)
  .option('--only <text...>', 'try just the sampled faults with one of these in their names, and say what caught each')
  .option('--power-up', 'sample power-up values alone')
  .option('--conform', 'judge by the suite of oled-rtl conform alone, with no target')
  .action(async (chips: ChipName[], options: Options) => {
    for (const chip of chips) {
      const percent = await mutate(chip, options);
      // conform must let some faults pass, such as a clock more of latency, and no count can tell those from misses.
      if (percent < TARGET_PERCENT && !options.conform) process.exitCode = 1;
    }
  })
  .parseAsync();
