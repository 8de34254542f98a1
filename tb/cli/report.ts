import picocolors from 'picocolors';
import { UNIDENTIFIED } from '../../rtl/fonts/charmaps.ts';
import type { Frame } from '../board/glass/frame.ts';
import { printable } from '../input/input-error.ts';
import { formatTime } from '../input/quantities.ts';
import type { Diagnostic } from '../observe/diagnostics.ts';
import type { Failure } from '../stimulus/input.ts';
import type { RunResult } from '../stimulus/run.ts';
import { colorDepth } from './colors.ts';
import { type BenchFlags, failingSeverity } from './flags.ts';

const INDENT = '    ';

/** picocolors' own guess would take our `--color` flag for a request. */
export const paint = () => picocolors.createColors(colorDepth(process.stdout) > 1);

export function summaryOf({ module, bus, timeNs, frameHz, brightness }: RunResult): string {
  const scan = frameHz > 0 ? `${frameHz.toFixed(1)} Hz, brightness ${Math.round(brightness * 100)}%` : 'not scanning';
  return `${module} on ${bus}, ${formatTime(timeNs)}: ${scan}`;
}

/** Each screen's rows, and its dots too where the rows cannot tell what it shows. */
export function describeScreens(result: RunResult, draw: (frame: Frame) => string): string[] {
  return (result.screens ?? []).flatMap((screen, index) => [
    paint().bold(`screen ${index + 1} at ${formatTime(screen.timeNs)}`),
    ...(screen.text.some((row) => row.includes(UNIDENTIFIED))
      ? [draw({ ...result, brightness: 1, ...screen })]
      : screen.text.map((row, at) => `${INDENT}row ${at + 1} "${row}"`)),
  ]);
}

/** Warnings first. The notes share one line, unless they fail the run. */
export function describeDiagnostics(diagnostics: readonly Diagnostic[], flags: BenchFlags): string[] {
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const notes = diagnostics.filter(({ severity }) => severity === 'note');
  if (notes.length === 0 || failingSeverity(flags) === 'note') return [...warnings, ...notes].map(inFull);
  const codes = [...new Set(notes.map(({ code }) => code))];
  const line = `${codes.length > 1 ? 'notes' : 'note'}: ${codes.join(', ')} (--strict explains)`;
  return [...warnings.map(inFull), paint().dim(line)];
}

function headingOf({ code, severity, timeNs, line, count }: Diagnostic): string {
  const place = [`at ${formatTime(timeNs)}`, line && `line ${line}`, count > 1 && `${count} times`].filter(Boolean);
  return `${paint()[severity === 'warning' ? 'yellow' : 'cyan'](`${severity} ${code}`)} ${place.join(', ')}`;
}

const inFull = (diagnostic: Diagnostic) => `${headingOf(diagnostic)}\n${wrapped(printable(diagnostic.message))}`;

export function describeFailure({ line, timeNs, message, file }: Failure, mainFile: string): string {
  return `${paint().red('failed')} ${printable(file ?? mainFile)}${line ? `:${line}` : ''} at ${formatTime(timeNs)}\n${INDENT}${message}`;
}

/** Broken to the window's width on a terminal, and left as one line for programs. */
export function wrapped(text: string): string {
  const width = process.stdout.isTTY ? Math.max((process.stdout.columns || 80) - INDENT.length, 20) : text.length;
  const lines = text.match(new RegExp(`\\S.{0,${Math.max(width - 1, 0)}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => INDENT + line).join('\n');
}
