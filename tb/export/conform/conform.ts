import type { Font } from '../../../rtl/fonts/font.ts';
import type { BusName } from '../../board/pins.ts';
import { InputError } from '../../input/input-error.ts';
import { type Rom, romOf } from '../../reference/fonts.ts';
import { range } from '../../reference/scan.ts';
import type { ScriptFile } from '../../stimulus/script/script.ts';
import { Glyphs, tablesOf } from './glyphs.ts';
import { judge, type Trial, type Verdict } from './judge/judge.ts';
import { testOf, variantsOf } from './load.ts';
import { planOf } from './plan/plan.ts';
import type { Port } from './ports/port.ts';
import { missingPins, Suite } from './suite.ts';
import { nameOf, type Test } from './test.ts';

/** Cycles of `sys_clk` to half a period of `clk`. Few are quick to simulate, but a port may need more. */
export const SYS_CLOCKS = [2, 8, 32];

export interface Choices {
  buses: readonly BusName[];
  seed: number;
  /** The glyphs that the port's are compared with. */
  font?: Font;
  /** In place of the suite. */
  script?: ScriptFile;
  address?: number;
  clockHz?: number;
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

/** The tests of one port, from the first to the verdict. */
export class Conformance {
  readonly outcomes: Outcome[] = [];
  /** Tests that the port lacks a pin for, and the pins. */
  readonly leftOut = new Map<string, string>();
  /** Buses on which nothing ran after the first test, since that failed. */
  readonly abandoned: BusName[] = [];
  glyphs: Glyphs;
  readonly font?: Font;
  private readonly rom: Rom;
  progress = '';
  private knowsPace: boolean;

  constructor(
    readonly port: Port,
    private readonly choices: Choices,
  ) {
    this.font = choices.font;
    this.rom = romOf(tablesOf(port.target.chip), choices.font).row;
    this.glyphs = new Glyphs(port.target, this.rom);
    this.knowsPace = !port.target.has('sys_clk') || port.sysClocks !== undefined;
    if (!this.knowsPace) port.sysClocks = SYS_CLOCKS[0];
  }

  /** Every test that a sound port gets. */
  get tests(): Test[] {
    return this.choices.buses.flatMap((bus, at) => {
      const suite = this.suiteFor(bus);
      return [suite.first, ...(at === 0 ? [suite.glyphs] : []), ...this.rest(suite, bus, at === 0)];
    });
  }

  async run(): Promise<void> {
    const { buses, script } = this.choices;
    for (const bus of buses) {
      const suite = this.suiteFor(bus);
      const isFirstBus = this.port.isRecorded ? bus === buses[0] : this.outcomes.length === this.abandoned.length;
      const tests = this.rest(suite, bus, isFirstBus);
      // A script is judged alone, but the glyphs are read for it too.
      const [first] = script ? [] : await this.runAll([suite.first]);
      if (first?.fault && !first.fault.doubt && first.fault.rule !== 'timing' && first.fault.rule !== 'output') {
        this.abandoned.push(bus);
        if (await this.slowsDown()) return this.run();
        continue;
      }
      if (isFirstBus) await this.readGlyphs(suite.glyphs);
      await this.runAll(tests);
      if (await this.slowsDown()) return this.run();
    }
  }

  async trial(test: Test): Promise<Trial> {
    const { port } = this;
    const plan = planOf(test, port.target);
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

  private suiteFor(bus: BusName): Suite {
    const { address, clockHz } = this.choices;
    return new Suite(this.port.target, { chip: this.port.target.chip, bus, address, clockHz });
  }

  private rest(suite: Suite, bus: BusName, isFirstBus: boolean): Test[] {
    const { script, seed, address, clockHz } = this.choices;
    const { target } = this.port;
    if (!script) {
      const tests = suite.tests(isFirstBus, seed);
      for (const entry of suite.leftOut) this.leftOut.set(...entry);
      return tests;
    }
    const name = (script.file ?? 'script').replace(/^.*[\\/]|\.oled$/g, '').replace(/[^\w.-]/g, '_');
    return variantsOf(script, target.chip).map((variant) => {
      const test = testOf([name, variant.label].filter(Boolean).join('-'), [script], variant, {
        chip: target.chip,
        bus,
        address,
        clockHz,
      });
      const missing = missingPins(test, target);
      if (missing) throw new InputError(`it needs ${missing}, which the port lacks`, { file: script.file });
      return test;
    });
  }

  private async readGlyphs(test: Test): Promise<void> {
    this.progress = `${test.bus}: reading the glyphs`;
    const trial = await this.trial(test);
    const read = new Glyphs(trial.target, this.rom);
    const outcome = this.outcomeOf(trial, read);
    if (read.count) this.glyphs = read;
    if (!this.choices.script) this.outcomes.push(outcome);
  }

  private async runAll(tests: Test[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    let next = 0;
    const work = async () => {
      for (let at = next++; at < tests.length; at = next++) {
        this.progress = `${tests[at].bus}: test ${at + 1} of ${tests.length}, ${tests[at].name}`;
        outcomes[at] = this.outcomeOf(await this.trial(tests[at]));
      }
    };
    await Promise.all(range(this.choices.jobs ?? 1).map(work));
    this.outcomes.push(...outcomes);
    return outcomes;
  }

  private outcomeOf(trial: Trial, read?: Glyphs): Outcome {
    const { test, plan } = trial;
    return {
      test,
      ...this.verdictOf(trial, read),
      answers: plan.answers.length,
      looks: plan.looks.length,
      reached: plan.reached,
    };
  }

  /** Whether the first fault goes away with a faster `sys_clk`. If so, all that was found is forgotten. */
  private async slowsDown(): Promise<boolean> {
    const { port } = this;
    const failed = this.outcomes.find(({ fault }) => fault && !fault.doubt);
    if (this.knowsPace || !failed) return false;
    const present = port.sysClocks ?? 0;
    for (const sysClocks of SYS_CLOCKS.filter((count) => count > present)) {
      port.sysClocks = sysClocks;
      const { fault } = this.verdictOf(await this.trial(failed.test));
      if (fault && !fault.doubt) continue;
      this.outcomes.length = this.abandoned.length = 0;
      return true;
    }
    [port.sysClocks, this.knowsPace] = [present, true];
    return false;
  }
}
