import picocolors from 'picocolors';
import { printable } from '../input/input-error.ts';
import { formatTime } from '../input/quantities.ts';
import type { Diagnostic } from '../observe/diagnostics.ts';
import type { ScriptResult } from '../stimulus/script/run-script.ts';
import type { Failure } from '../stimulus/script/script-runner.ts';

const INDENT = '    ';

/** picocolors' own guess would take our `--color` flag for a request. */
export const hasColors = () => Boolean(process.stdout.isTTY) && !process.env.NO_COLOR && process.stdout.hasColors();
export const paint = () => picocolors.createColors(hasColors());

export function summaryOf({ module, bus, timeNs, frameHz, brightness }: ScriptResult): string {
  const scan = frameHz > 0 ? `${frameHz.toFixed(1)} Hz, brightness ${Math.round(brightness * 100)}%` : 'not scanning';
  return `${module} on ${bus}, ${formatTime(timeNs)}: ${scan}`;
}

export function describeDiagnostic({ code, severity, timeNs, line, count, message }: Diagnostic): string {
  const place = [`at ${formatTime(timeNs)}`, line && `line ${line}`, count > 1 && `${count} times`].filter(Boolean);
  return `${paint().yellow(`${severity} ${code}`)} ${place.join(', ')}\n${wrapped(printable(message))}`;
}

export function describeFailure({ line, message }: Failure, file: string): string {
  return `${paint().red('failed')} ${printable(file)}:${line}\n${INDENT}${message}`;
}

/** A path as a shell needs it. */
export function shellWord(path: string): string {
  return /^[\w./+-]+$/.test(path) ? path : `'${printable(path).replaceAll("'", "'\\''")}'`;
}

/** Broken to the window's width on a terminal, and left as one line for programs. */
function wrapped(text: string): string {
  const width = process.stdout.isTTY ? Math.max((process.stdout.columns || 80) - INDENT.length, 20) : text.length;
  const lines = text.match(new RegExp(`\\S.{0,${Math.max(width - 1, 0)}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => INDENT + line).join('\n');
}
