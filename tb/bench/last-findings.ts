import type { Diagnostic, DiagnosticCode, Diagnostics } from '../observe/diagnostics.ts';

/** What later traffic can cure: a picture, or something that was left half done. */
const CURABLE: readonly DiagnosticCode[] = [
  'no-traffic',
  'nothing-shown',
  'text-not-shown',
  'picture-remapped',
  'unwritten-ram',
  'cgram-disabled',
  'missing-argument',
  'partial-frame',
  'stale-state',
];

/** The findings that come because the input has ended. If it goes on after all, its next end is judged afresh. */
export class LastFindings {
  /** With the count that each had. One that traffic has raised since then stands. */
  private found = new Map<Diagnostic, number>();

  constructor(private readonly diagnostics: Diagnostics) {}

  renew<Result>(judge: () => Result): Result {
    const { diagnostics, found } = this;
    diagnostics.withdraw((entry) => found.get(entry) === entry.count && CURABLE.includes(entry.code));
    const earlier = new Set(diagnostics.all);
    const result = judge();
    this.found = new Map(diagnostics.all.filter((entry) => !earlier.has(entry)).map((entry) => [entry, entry.count]));
    return result;
  }
}
