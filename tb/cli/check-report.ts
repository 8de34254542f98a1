import type { Frame } from '../board/glass/frame.ts';
import { printable } from '../input/input-error.ts';
import { formatTime } from '../input/quantities.ts';
import { counted } from '../observe/monitors/wording.ts';
import { type Check, type CornerResult, isBroken } from '../stimulus/corners/check.ts';
import { CUTS } from '../stimulus/corners/cuts.ts';
import type { RunResult } from '../stimulus/run.ts';
import { paint, wrapped } from './report.ts';

export interface CheckReport {
  isStrict: boolean;
  ordinary: RunResult;
  draw(frame: Frame): string;
  /** The command that runs one corner, with waveforms. */
  commandFor(corner: CornerResult): string;
}

/** A line for each corner, then each failure of a seen one in full, then the verdict. */
export function describeCheck(check: Check, report: CheckReport): string[] {
  const { corners, hadTraffic } = check;
  const { ordinary, isStrict } = report;
  if (!hadTraffic) return ['', 'The check fails: no byte reached the module.'];
  if (isBroken(ordinary)) return ['', ...besideBrokenRun(corners, ordinary)];

  const counts = ({ seen }: CornerResult) => seen || isStrict;
  const failures = corners.filter(({ ok }) => !ok);
  const failing = failures.filter(counts).length;
  const lineOf = (corner: CornerResult) => {
    const { green, red, yellow } = paint();
    const mark = corner.ok ? green('ok  ') : counts(corner) ? red('FAIL') : yellow('risk');
    return `${mark} ${corner.name.padEnd(14)}${remarkOn(corner, isStrict)}`.trimEnd();
  };
  const verdict = [
    !ordinary.ok && 'the ordinary run fails',
    `${corners.length - failures.length} of ${corners.length} corners hold`,
    failing > 0 && `${failing} ${failing === 1 ? 'fails' : 'fail'} the check`,
  ];
  const details = failures.filter(({ seen }) => seen).flatMap((corner) => ['', ...inFull(corner, report)]);
  return ['', ...corners.map(lineOf), ...details, '', verdict.filter(Boolean).join('; ')];
}

/** The ordinary picture is in doubt, so no corner is called right or wrong for its likeness to it. */
function besideBrokenRun(corners: CornerResult[], { diagnostics, failures }: RunResult): string[] {
  const codes = new Set(diagnostics.filter(({ severity }) => severity === 'warning').map(({ code }) => code));
  const faults = [...codes, ...(failures.length > 0 ? [counted(failures.length, 'failure')] : [])];
  const others = corners.flatMap(({ repeat }) => repeat ?? []);
  return [
    `${paint().red('The ordinary run fails the check')} (${faults.join(', ')}). Mend that first, and check again.`,
    ...(others.length > 0
      ? [`These corners give another picture, which may be the right one: ${others.join('; ')}.`]
      : []),
  ];
}

function remarkOn({ ok, seen, cuts, cure, repeat }: CornerResult, isStrict: boolean): string {
  if (!ok && !seen) return `not seen on real parts${isStrict ? '' : ', so only --strict counts it'}; ${cure}`;
  if (!cuts) return repeat?.includes(',') ? 'after a restart' : '';
  const { unit, total, tried, failed } = cuts;
  const sample = `the first ${CUTS.first}, the first ${CUTS.first} writes, and a seeded sample of ${CUTS.sampled}`;
  const which = tried === total ? `every one of ${counted(total, unit)}` : `${tried} of ${total} ${unit}s (${sample})`;
  return `cut at ${which}${failed > 0 ? `; ${failed} went wrong` : ''}`;
}

function inFull(corner: CornerResult, { ordinary, draw, commandFor }: CheckReport): string[] {
  const { repeat = corner.name, why, cure, cuts, missed, text, pixels = [], brightness = 0 } = corner;
  const percent = (part: number) => `${Math.round(part * 100)}%`;
  const isDimmed = brightness > 0 && brightness !== ordinary.brightness;
  const light = isDimmed ? `, at a brightness of ${percent(brightness)} for ${percent(ordinary.brightness)}` : '';
  const subject = `${paint().bold(repeat)}${cuts ? ', the earliest cut that fails,' : ''}`;
  const pictures = missed
    ? [
        `${subject} never shows the screen of ${formatTime(missed.meant.timeNs)}:`,
        draw({ ...ordinary, brightness: 1, ...missed.meant }),
        'In its place it shows:',
        draw({ ...ordinary, brightness: 1, ...missed.shown }),
      ]
    : [`${subject} shows${light}:`, draw({ ...ordinary, text, pixels, brightness })];
  return [
    ...pictures,
    wrapped(printable(`Why: ${why}.`)),
    wrapped(`Cure: ${cure}.`),
    `    Repeat: ${paint().bold(commandFor(corner))}`,
  ];
}
