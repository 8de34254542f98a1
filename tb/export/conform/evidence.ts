import type { Conformance, Outcome } from './conform.ts';
import type { Finding } from './judge/finding.ts';
import { stepAt } from './judge/judge.ts';
import { OwnChip } from './ports/own-chip.ts';
import { shrink } from './shrink.ts';
import { headerOf, scriptOf, type Test } from './test.ts';
import { asPlayed, waveformOf } from './waveform.ts';

export type Failure = Outcome & { fault: Finding };

/** What a user needs to find a fault. */
export interface Evidence {
  fault: Finding;
  /** Where the test had got to, such as `us2066/5.8-busy-flag.oled:12`. */
  place?: string;
  script: string;
  /** The line of the script at which the fault shows. */
  line: number;
  waveform?: string;
}

/** The test, up to the step that shows its fault. */
export function evidenceOf(conformance: Conformance, { test, fault }: Failure): Evidence & { test: Test } {
  const step = stepAt(conformance.planOf(test), fault.line);
  const cut = { ...test, steps: test.steps.slice(0, step + 1) };
  const line = headerOf(cut).length + cut.steps.length;
  return { fault, place: test.steps[step].place, script: scriptOf(cut), line, test: cut };
}

/** The same with as few statements as can be found in time, and with a waveform of the port beside our chip. */
export async function fullEvidenceOf(conformance: Conformance, failure: Failure, untilMs: number): Promise<Evidence> {
  const { port } = conformance;
  const { fault } = failure;
  const cut = evidenceOf(conformance, failure);
  const showsFault = async (candidate: Test) => {
    const found = conformance.verdictOf(await conformance.trial(candidate)).fault;
    return found?.rule === fault.rule && found.doubt === fault.doubt;
  };
  const isFixed = port.isRecorded || fault.rule === 'font';
  const test = isFixed ? failure.test : await shrink(cut.test, showsFault, () => Date.now() > untilMs);
  const trial = await conformance.trial(test);
  const shown = evidenceOf(conformance, { ...failure, test, fault: conformance.verdictOf(trial).fault ?? fault });

  const { stimulus } = trial.plan;
  const { lines } = asPlayed(stimulus, trial.trace);
  const ours = await new OwnChip(port.target.chip, { address: test.address, font: conformance.choices.font }).play({
    lines,
  });
  const waveform = waveformOf(port.target, { lines, halfNs: stimulus.halfNs }, { port: trial.trace, ours });
  return { ...shown, place: cut.place, waveform };
}
