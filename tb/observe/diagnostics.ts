export const DIAGNOSTIC_CODES = [
  'write-while-busy',
  'bus-timing',
  'bus-contention',
  'partial-frame',
  'no-acknowledge',
  'undefined-command',
  'missing-argument',
  'forbidden-setting',
  'address-out-of-range',
  'picture-remapped',
  'nothing-shown',
  'cgram-disabled',
  'entry-mode-unset',
  'function-set-while-on',
  'power-sequence',
  'answer-differs',
] as const;
export type DiagnosticCode = (typeof DIAGNOSTIC_CODES)[number];

export interface Diagnostic {
  code: DiagnosticCode;
  severity: 'warning';
  /** When, and at which line of a script, it first happened. */
  timeNs: number;
  line?: number;
  count: number;
  message: string;
}

/** The run's findings, one entry for each cause. */
export class Diagnostics {
  /** @internal The line of the script that is running, if any. */
  line?: number;
  private readonly byCause = new Map<DiagnosticCode, Map<string | number, Diagnostic>>();
  private readonly entries: Diagnostic[] = [];

  constructor(private readonly clock: { readonly timeNs: number }) {}

  get all(): readonly Diagnostic[] {
    return this.entries;
  }

  /** @internal `explain` is called only for a new cause. `when` overrides the present time and line. */
  raise(
    code: DiagnosticCode,
    cause: string | number,
    explain: () => string,
    when?: { timeNs: number; line?: number },
  ): void {
    const causes = this.byCause.get(code) ?? new Map<string | number, Diagnostic>();
    const known = causes.get(cause);
    if (known) {
      known.count++;
      return;
    }
    const { timeNs, line } = when ?? { timeNs: this.clock.timeNs, line: this.line };
    const place = line === undefined ? {} : { line };
    const entry: Diagnostic = { code, severity: 'warning', timeNs, ...place, count: 1, message: explain() };
    this.byCause.set(code, causes.set(cause, entry));
    this.entries.push(entry);
  }
}
