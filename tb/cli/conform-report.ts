import type { ChipName } from '../../rtl/index.ts';
import type { BusName } from '../board/pins.ts';
import { busesOf, type Conformance, type Outcome } from '../export/conform/conform.ts';
import type { Evidence } from '../export/conform/evidence.ts';
import type { Finding } from '../export/conform/judge/finding.ts';
import { portsOfChip } from '../export/conform/target.ts';
import { nameOf, type Test } from '../export/conform/test.ts';
import { printable } from '../input/input-error.ts';
import { referenceModule } from '../reference/modules.ts';
import { chipFor } from '../reference/reference.ts';
import type { ConformFlags } from './conform-flags.ts';

/** The part of a picture that is shown around a wrong dot. */
const SHOWN = { columns: 36, rows: 8 };
/** A longer script is left to its file. */
const MOST_QUOTED_LINES = 20;
/** Later faults mostly have the same cause, so they get no script and no pictures in the report. */
const FAULTS_IN_FULL = 3;

export interface Filed extends Evidence {
  files: { script: string; waveform?: string };
}

export interface ConformRun {
  chip: ChipName;
  top: string;
  simulator?: string;
  buses: BusName[];
  conformance: Conformance;
  /** By the outcome of each test that failed. */
  filed: Map<Outcome, Filed>;
  flags: ConformFlags;
}

const counted = (count: number, thing: string) => `${count.toLocaleString('en')} ${thing}${count === 1 ? '' : 's'}`;
const indented = (lines: string[]) => lines.map((line) => `  ${line}`);
const messageOf = ({ message, doubt }: Finding) => (doubt ? `${message} (assumed: ${doubt})` : message);

export function jsonOf(run: ConformRun) {
  const { chip, top, simulator, buses, conformance, filed } = run;
  const tests = conformance.outcomes.map((outcome) => {
    const { test } = outcome;
    const failed = filed.get(outcome);
    const fault = failed && {
      message: `${messageOf(failed.fault)}; see ${test.title}`,
      line: failed.line,
      ...failed.files,
    };
    return { name: nameOf(test), ok: !failed, ...fault };
  });
  const assumed = assumedOf(run).map(({ outcome, finding }) => ({
    topic: finding.doubt,
    test: nameOf(outcome.test),
    message: finding.message,
  }));
  const coverage = { glyphs: conformance.glyphs.count, covered: coveredOf(run), notCovered: notCoveredOf(run) };
  return { ok: filed.size === 0, chip, top, simulator, buses, tests, assumed, ...coverage };
}

export function reportOf(run: ConformRun): string {
  const { chip, top, simulator, buses, conformance, filed, flags } = run;
  const { outcomes } = conformance;
  const assumed = assumedOf(run).map(
    ({ outcome, finding }) => `${finding.doubt}: ${finding.message} (${nameOf(outcome.test)})`,
  );
  const section = (title: string, lines: string[]) => (lines.length > 0 ? [title, ...indented(lines), ''] : []);
  const verdict = filed.size > 0 ? 'does not conform to' : flags.script ? 'runs this script as does' : 'conforms to';
  const tally = `${outcomes.length - filed.size} passed, ${filed.size} failed`;
  const lines = [
    ...[...filed].flatMap(([{ test }, evidence], at) => faultOf(test, evidence, at < FAULTS_IN_FULL)),
    ...section(`Differs in what no source settles${flags.strict ? '' : ', which fails only with --strict'}:`, assumed),
    ...section('Covered:', coveredOf(run)),
    ...section('Not covered:', notCoveredOf(run)),
    `${top} ${verdict} the ${chip} on ${buses.join(', ')}${simulator === 'other' ? '' : `, in ${simulator}`}: ${tally}`,
  ];
  return lines.map(printable).join('\n');
}

function faultOf(test: Test, filed: Filed, isInFull: boolean): string[] {
  const { fault, place, script, line, files } = filed;
  const statements = script.trimEnd().split('\n').slice(1);
  const isQuoted = isInFull && statements.length <= MOST_QUOTED_LINES;
  const details = [
    test.title + (place ? ` (${place})` : ''),
    `${files.script}:${line}: ${messageOf(fault)}`,
    ...(isQuoted ? indented(statements) : []),
    ...(isInFull ? sideBySide(fault.pictures) : []),
    ...(files.waveform ? [`Waveform: ${files.waveform}`] : []),
  ];
  return [`FAIL ${nameOf(test)}`, ...indented(details), ''];
}

function sideBySide(pictures: Finding['pictures']): string[] {
  if (!pictures) return [];
  const { wanted, shown, row, column } = pictures;
  const left = Math.max(Math.min(column - SHOWN.columns / 2, wanted[0].length - SHOWN.columns), 0);
  const top = wanted.length % SHOWN.rows === 0 ? row - (row % SHOWN.rows) : 0;
  const end = wanted.length % SHOWN.rows === 0 ? top + SHOWN.rows : wanted.length;
  const cut = (dots: string) => dots.slice(left, left + SHOWN.columns);
  const rows = wanted
    .slice(top, end)
    .map((dots, at) => `${cut(dots)}   ${cut(shown[top + at])}${top + at === row ? ' <' : ''}`);
  return [
    `${`Wanted, from column ${left}`.padEnd(SHOWN.columns)}   Shown`,
    ...rows,
    `${' '.repeat(SHOWN.columns + 3 + column - left)}^`,
  ];
}

/** The first difference under each topic. */
function assumedOf({ conformance }: ConformRun): { outcome: Outcome; finding: Finding }[] {
  const all = conformance.outcomes.flatMap((outcome) => outcome.assumed.map((finding) => ({ outcome, finding })));
  return all.filter(({ finding }, at) => all.findIndex((other) => other.finding.doubt === finding.doubt) === at);
}

function coveredOf({ conformance, flags }: ConformRun): string[] {
  const { outcomes, port, glyphs, allowance } = conformance;
  const total = (field: 'looks' | 'answers') => outcomes.reduce((sum, outcome) => sum + outcome[field], 0);
  const { instructions } = chipFor(referenceModule(port.target.pinout.module));
  const reached = instructions.filter(({ name }) => outcomes.some((outcome) => outcome.reached.has(name)));
  const { count } = glyphs;
  return [
    `${reached.length} of ${instructions.length} instructions, in ${counted(total('looks'), 'look')} at the glass and ${total('answers').toLocaleString('en')} reads and acknowledges`,
    `the outputs ${Object.keys(port.target.recorded).join(', ').replace('slave_seg', "and a slave's seg")}`,
    ...(count
      ? [
          `${count.read} glyphs, read from the port: ${count.equal} equal ${flags.font ? 'those of --font' : 'ours'}, and ${count.distinct} patterns are distinct`,
        ]
      : []),
    ...(allowance.sysClocks ? [`sys_clk, at ${counted(2 * allowance.sysClocks, 'cycle')} to a period of clk`] : []),
  ];
}

function notCoveredOf({ chip, simulator, buses, conformance, flags }: ConformRun): string[] {
  const { port, suites, abandoned, allowance } = conformance;
  const leftOut = new Set(suites.flatMap((suite) => [...suite.leftOut]));
  const { target } = port;
  const otherBuses = busesOf(chip).filter((bus) => !buses.includes(bus));
  const lacking = portsOfChip(chip).filter(({ name }) => name !== 'sys_clk' && !target.has(name));
  return [
    ...(flags.script ? ['the suite, since --script was given'] : []),
    ...(abandoned.length > 0 ? [`all but the first test on ${abandoned.join(', ')}, since that one failed`] : []),
    ...(otherBuses.length > 0 ? [`the buses ${otherBuses.join(', ')}`] : []),
    ...(lacking.length > 0 ? [`the ports that it lacks: ${lacking.map(({ name }) => name).join(', ')}`] : []),
    ...(leftOut.size > 0 ? [`the tests that need those: ${[...leftOut].join(', ')}`] : []),
    ...(flags.clock ? ["the bus at the datasheet's full speed, since --clock was given"] : []),
    ...(simulator === 'verilator' ? ['X, which Verilator lacks; --simulator icarus finds it'] : []),
    `real delays${target.has('sys_clk') ? ', and how fast sys_clk must be' : ''}; what the glass shows within ${allowance.frames} frames of a change`,
  ];
}
