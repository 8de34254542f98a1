import type { Diagnostic, Severity } from '../../../observe/diagnostics.ts';
import type { Span } from '../../../observe/waves/opening.ts';
import type { Recording } from '../../../stimulus/recording/recording.ts';
import { lastBy, unpackTimes } from '../../../stimulus/recording/times.ts';
import { widthOf } from './timeline.ts';

export interface Finding extends Diagnostic {
  /** Its occurrences on this page. */
  timesNs: number[];
}

/** Warnings come first. */
export function findingsOf({ result, occurrences }: Recording): Finding[] {
  return result.diagnostics
    .map((diagnostic, at) => ({ ...diagnostic, timesNs: unpackTimes(occurrences[at]) }))
    .sort((a, b) => Number(a.severity === 'note') - Number(b.severity === 'note'));
}

export const severityAt = (findings: Finding[], timeNs: number): Severity | undefined =>
  findings.find(({ timesNs }) => timesNs[lastBy(timesNs, timeNs)] === timeNs)?.severity;

/** The occurrences within a span, but no more than one for each of so many columns. */
export function occurrencesIn({ timesNs }: Finding, span: Span, columns: number): number[] {
  const found: number[] = [];
  for (let at = lastBy(timesNs, span.fromNs - 1) + 1; timesNs[at] <= span.toNs; ) {
    found.push(timesNs[at]);
    at = lastBy(timesNs, timesNs[at] + widthOf(span) / columns) + 1;
  }
  return found;
}
