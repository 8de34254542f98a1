import type { Font } from '../../../rtl/fonts/font.ts';
import type { ChipName } from '../../../rtl/index.ts';
import { moduleNamed } from '../../board/chips/modules.ts';
import type { BusName } from '../../board/pins.ts';
import { type Rom, romOf } from '../../reference/fonts.ts';
import { range } from '../../reference/scan.ts';
import type { ScriptFile } from '../../stimulus/script/script.ts';
import { type Allowance, AMPLE, curesFor, LEAST } from './allowance.ts';
import { Glyphs, tablesOf } from './glyphs.ts';
import { judge, type Trial, type Verdict } from './judge/judge.ts';
import { PINOUTS } from './pinout.ts';
import { type Plan, planOf } from './plan/plan.ts';
import type { Port } from './ports/port.ts';
import { Suite } from './suite.ts';
import { nameOf, type Test } from './test.ts';

export interface Choices {
  buses: readonly BusName[];
  seed: number;
  /** The glyphs that the port's are compared with. */
  font?: Font;
  /** In place of the suite. */
  script?: ScriptFile;
  address?: number;
  clockHz?: number;
  /** Default: as few as work. */
  sysClocks?: number;
  /** A difference in what is assumed is a fault too. */
  strict?: boolean;
  /** How many tests may run at once. */
  jobs?: number;
}

export interface Outcome extends Verdict {
  test: Test;
  /** What was judged. */
  answers: number;
  looks: number;
  reached: Set<string>;
}

/** The first bus runs the most tests, and an 8-bit one is the quickest. */
export const busesOf = (chip: ChipName): BusName[] => [
  ...new Set(['6800-8' as const, ...moduleNamed(PINOUTS[chip].module).buses]),
];

/** The tests of one port, from the first to the verdict. */
export class Conformance {
  readonly outcomes: Outcome[] = [];
  /** Buses on which nothing ran after the first test, since that failed. */
  readonly abandoned: BusName[] = [];
  readonly suites: Suite[];
  glyphs: Glyphs;
  allowance: Allowance;
  progress = '';
  private readonly rom: Rom;
  /** No more time has helped it. */
  private isFaulty = false;

  constructor(
    readonly port: Port,
    readonly choices: Choices,
  ) {
    const { target, isRecorded } = port;
    const { buses, font, address, clockHz } = choices;
    const { frames, sysClocks } = isRecorded ? AMPLE : LEAST;
    this.allowance = { frames, sysClocks: target.has('sys_clk') ? (choices.sysClocks ?? sysClocks) : undefined };
    this.rom = romOf(tablesOf(target.chip), font).row;
    this.glyphs = new Glyphs(target, this.rom);
    this.suites = buses.map((bus) => new Suite(target, { chip: target.chip, bus, address, clockHz }));
  }

  /** Every test that a sound port gets. */
  get tests(): Test[] {
    return this.suites.flatMap((suite, at) => [
      suite.first,
      ...(at === 0 ? [suite.glyphs] : []),
      ...this.rest(suite, at === 0),
    ]);
  }

  async run(): Promise<void> {
    const { script } = this.choices;
    for (const [at, suite] of this.suites.entries()) {
      const isFirstBus = at === (this.port.isRecorded ? 0 : this.abandoned.length);
      const [first] = script ? [] : await this.runAll([suite.first]);
      if (await this.allowsMore()) return this.run();
      if (first && spoilsAll(first)) {
        this.abandoned.push(first.test.bus);
        continue;
      }
      if (isFirstBus) await this.runAll([suite.glyphs]);
      // A script is judged alone, though with the port's glyphs.
      if (isFirstBus && script) this.outcomes.pop();
      await this.runAll(this.rest(suite, isFirstBus));
      if (await this.allowsMore()) return this.run();
    }
  }

  planOf(test: Test): Plan {
    return planOf(test, this.port.target, this.allowance);
  }

  async trial(test: Test, plan = this.planOf(test)): Promise<Trial> {
    const { port } = this;
    return { test, plan, trace: await port.play(plan.stimulus, nameOf(test)), target: port.target };
  }

  verdictOf(trial: Trial, read = new Glyphs(trial.target, this.rom)): Verdict {
    const readsGlyphs = trial.test.watch === 'glyphs';
    const verdict = judge(trial, readsGlyphs ? read : this.glyphs);
    const message = readsGlyphs && read.isWhole && read.adopt();
    if (message)
      verdict.fault ??= { rule: 'font', message, line: trial.plan.stimulus.lines.length - 1, doubt: undefined };
    return this.choices.strict ? { ...verdict, fault: verdict.fault ?? verdict.assumed[0] } : verdict;
  }

  /** Judges a trial. If that shows the ROM, later ones are held to it. */
  take(trial: Trial): Outcome {
    const { test, plan } = trial;
    const read = new Glyphs(trial.target, this.rom);
    const verdict = this.verdictOf(trial, read);
    if (read.count) this.glyphs = read;
    return { test, ...verdict, answers: plan.answers.length, looks: plan.looks.length, reached: plan.reached };
  }

  private rest(suite: Suite, isFirstBus: boolean): Test[] {
    const { script, seed } = this.choices;
    return script ? suite.testsOf(script) : suite.tests(isFirstBus, seed);
  }

  private async runAll(tests: Test[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    let next = 0;
    const work = async () => {
      for (let at = next++; at < tests.length; at = next++) {
        const { bus, name } = tests[at];
        this.progress = `${bus}: ${name}${tests.length > 1 ? `, test ${at + 1} of ${tests.length}` : ''}`;
        outcomes[at] = this.take(await this.trial(tests[at]));
      }
    };
    await Promise.all(range(this.choices.jobs ?? 1).map(work));
    this.outcomes.push(...outcomes);
    return outcomes;
  }

  /** Whether the first fault goes away if the port is given more time. If so, all that was found is forgotten. */
  private async allowsMore(): Promise<boolean> {
    const { allowance, port, choices } = this;
    const failed = this.outcomes.find(isSettledFault);
    if (!failed?.fault || this.isFaulty || port.isRecorded) return false;
    this.progress = `${failed.test.bus}: ${failed.test.name}, with more time`;
    for (const cure of curesFor(failed.fault, allowance, choices.sysClocks !== undefined)) {
      this.allowance = cure;
      if (isSettledFault(this.verdictOf(await this.trial(failed.test)))) continue;
      this.outcomes.length = this.abandoned.length = 0;
      return true;
    }
    [this.allowance, this.isFaulty] = [allowance, true];
    return false;
  }
}

const isSettledFault = ({ fault }: Verdict) => fault !== undefined && !fault.doubt;

/** With a wrong row time or a wrong analog setting, the glass can still be read. */
const spoilsAll = (first: Verdict) =>
  isSettledFault(first) && first.fault?.rule !== 'timing' && first.fault?.rule !== 'output';
