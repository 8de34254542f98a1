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
  private found: Diagnostic[] = [];

  constructor(private readonly diagnostics: Diagnostics) {}

  renew<Result>(judge: () => Result): Result {
    const { diagnostics, found } = this;
    diagnostics.withdraw((entry) => found.includes(entry) && CURABLE.includes(entry.code));
    const earlier = new Set(diagnostics.all);
    const result = judge();
    this.found = diagnostics.all.filter((entry) => !earlier.has(entry));
    return result;
  }
}
