import type { Diagnostic, Diagnostics } from '../../observe/diagnostics.ts';
import type { Span } from '../../observe/waves/opening.ts';
import { packTimes } from './times.ts';

/** Returns the call that gives the times within a span at which a diagnostic occurred. It keeps only its first itself. */
export function watchOccurrences(diagnostics: Diagnostics, span: Span): (diagnostic: Diagnostic) => Uint8Array {
  const found = new Map<Diagnostic, number[]>();
  diagnostics.onRaise((diagnostic, timeNs) => {
    if (timeNs < span.fromNs || timeNs > span.toNs) return;
    const timesNs = found.get(diagnostic) ?? [];
    if (timesNs.at(-1) !== timeNs) timesNs.push(timeNs);
    found.set(diagnostic, timesNs);
  });
  return (diagnostic) => packTimes(Float64Array.from(found.get(diagnostic) ?? []).sort());
}
