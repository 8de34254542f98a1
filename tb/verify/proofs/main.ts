// npm run prove: does each chip's exported Verilog keep its rules, for all inputs and all time?
import { Argument, program } from 'commander';
import { CHIPS, type ChipName } from '../../../rtl/index.ts';
import { elaborate, type Rule, rulesOf } from '../../../sim/index.ts';
import { Workspace } from '../workspace.ts';
import { type Outcome, prove } from './prove.ts';
import { tour } from './tour.ts';
import { placeOf } from './waveform.ts';

const NAMES = Object.keys(CHIPS) as ChipName[];

const line = (verdict: string, rule: Rule, detail = '') => `${verdict.padEnd(10)}  ${placeOf(rule)}${detail}`;

function describe(rule: Rule, outcome: Outcome): string {
  if (outcome.kind === 'proved') return line('proved', rule, ` (by ${outcome.method})`);
  if (outcome.kind === 'bounded') return line('NOT PROVED', rule, ` (only checked for ${outcome.steps} steps)`);
  return line('REFUTED', rule, ` (${rule.site}; see ${outcome.waveform})`);
}

/** Prints a line for each assertion and each cover, and returns how many of them failed. */
async function proveChip(chip: ChipName): Promise<{ passed: number; failed: number }> {
  const design = elaborate(CHIPS[chip]());
  const rules = rulesOf(design);
  const outcomes = await prove(design, new Workspace(`proofs/${chip}`));
  const covered = rules.filter(({ kind }) => kind !== 'assume');
  const { unreached, broken } = tour(chip, covered);
  for (const rule of outcomes.keys()) {
    const waveform = broken.get(placeOf(rule));
    if (!waveform) continue;
    if (outcomes.get(rule)?.kind === 'proved') throw new Error(`${placeOf(rule)} is proved, but false in ${waveform}`);
    outcomes.set(rule, { kind: 'refuted', waveform });
  }

  for (const rule of rules) {
    const outcome = outcomes.get(rule);
    if (outcome) console.log(describe(rule, outcome));
    console.log(
      line(rule.kind === 'assume' ? 'assumed' : unreached.has(placeOf(rule)) ? 'UNREACHED' : 'reached', rule),
    );
  }
  const proved = [...outcomes.values()].filter(({ kind }) => kind === 'proved').length;
  const reached = covered.length - unreached.size;
  console.log(
    `${chip}: ${proved} of ${outcomes.size} assertions proved, ${reached} of ${covered.length} covers reached\n`,
  );
  return { passed: proved + reached, failed: outcomes.size - proved + unreached.size };
}

await program
  .name('npm run prove --')
  .description("Proves each chip's assertions on its exported Verilog, and reaches their covers.")
  .addArgument(new Argument('[chips...]').choices(NAMES).default(NAMES))
  .action(async (chips: ChipName[]) => {
    const counts = await Promise.all([...new Set(chips)].map(proveChip)).catch(({ message }) =>
      program.error(message, { exitCode: 2 }),
    );
    const total = (count: 'passed' | 'failed') => counts.reduce((sum, each) => sum + each[count], 0);
    console.log(`${total('passed')} passed, ${total('failed')} failed`);
    if (total('failed') > 0) process.exitCode = 1;
  })
  .parseAsync();
