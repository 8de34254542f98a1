import type { Frame } from '../board/glass/frame.ts';
import { printable } from '../input/input-error.ts';
import { counted } from '../observe/monitors/wording.ts';
import type { Check, CornerResult } from '../stimulus/corners/check.ts';
import { CUTS } from '../stimulus/corners/cuts.ts';
import { paint, wrapped } from './report.ts';

export interface CheckReport {
  isStrict: boolean;
  ordinary: Frame & { ok: boolean };
  draw(frame: Frame): string;
  /** The command that runs one corner, with waveforms. */
  commandFor(repeat: string): string;
}

/** A line for each corner, then each failure in full, then the verdict. */
export function describeCheck(check: Check, report: CheckReport): string[] {
  const { corners } = check;
  const counts = ({ seen }: CornerResult) => seen || report.isStrict;
  const failures = corners.filter(({ ok }) => !ok);
  const failing = failures.filter(counts).length;

  const lineOf = (corner: CornerResult) => {
    const { green, red, yellow } = paint();
    const mark = corner.ok ? green('ok  ') : counts(corner) ? red('FAIL') : yellow('risk');
    return `${mark} ${corner.name.padEnd(14)}${remarkOn(corner, report.isStrict)}`.trimEnd();
  };
  const verdict = [
    `${corners.length - failures.length} of ${corners.length} corners hold`,
    failing > 0 && `${failing} ${failing === 1 ? 'fails' : 'fail'} the check`,
    !report.ordinary.ok && 'the ordinary run fails',
    !check.hadTraffic && 'but no byte reached the module, so the check fails',
  ];
  const details = failures.flatMap((corner) => ['', ...inFull(corner, report)]);
  return ['', ...corners.map(lineOf), ...details, '', verdict.filter(Boolean).join('; ')];
}

function remarkOn({ ok, seen, cuts }: CornerResult, isStrict: boolean): string {
  if (!cuts) return seen || ok || isStrict ? '' : 'not seen on real parts, so it counts only with --strict';
  const { unit, total, tried, failed } = cuts;
  const sample = `the first ${CUTS.first}, the first ${CUTS.first} writes, and a seeded sample of ${CUTS.sampled}`;
  const which = tried === total ? `every one of ${counted(total, unit)}` : `${tried} of ${total} ${unit}s (${sample})`;
  return `cut at ${which}${failed > 0 ? `; ${failed} went wrong` : ''}`;
}

function inFull(corner: CornerResult, { ordinary, draw, commandFor }: CheckReport): string[] {
  const { repeat = corner.name, why, cure, cuts, text, pixels = [], brightness = 0 } = corner;
  const percent = (part: number) => `${Math.round(part * 100)}%`;
  const isDimmed = brightness > 0 && brightness !== ordinary.brightness;
  const light = isDimmed ? `, at a brightness of ${percent(brightness)} for ${percent(ordinary.brightness)}` : '';
  return [
    `${paint().bold(repeat)}${cuts ? ', the earliest cut that fails,' : ''} shows${light}:`,
    draw({ ...ordinary, text, pixels, brightness }),
    wrapped(printable(`Why: ${why}.`)),
    wrapped(`Cure: ${cure}.`),
    `    Repeat: ${paint().bold(commandFor(repeat))}`,
  ];
}
