import type { Marker } from '../../sim/waves/view.ts';
import { hook } from '../board/hook.ts';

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
  'no-traffic',
  'wrong-wiring',
  'text-not-shown',
  'address-not-reset',
  'unwritten-ram',
  'missing-pin',
  'endless-poll',
  'stale-state',
  'open-input',
  'board-refuses',
] as const;
export type DiagnosticCode = (typeof DIAGNOSTIC_CODES)[number];

/**
 * From high to low. A warning: the picture is not what the driver meant, a byte was lost or misread, or real parts are
 * reported to fail. A note: the datasheet is broken, but shipped drivers do the same on real parts.
 */
export const SEVERITIES = ['warning', 'note'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Diagnostic {
  code: DiagnosticCode;
  severity: Severity;
  /** When, and at which line of a script, it first happened. */
  timeNs: number;
  line?: number;
  count: number;
  message: string;
}

/** Whether any of the diagnostics has this severity or a higher one. */
export const reach = (diagnostics: readonly Diagnostic[], least: Severity) =>
  diagnostics.some(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(least));

/** A hint goes with the dark glass, or else with the first warning. */
export function addHint(diagnostics: readonly Diagnostic[], hint?: string): void {
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const explained = warnings.find(({ code }) => code === 'nothing-shown') ?? warnings.at(0);
  if (explained && hint) explained.message += `. ${hint}`;
}

/** `explain` is called only for a new cause. `when` overrides the present time and line, and may add evidence. */
export type Raise = (
  code: DiagnosticCode,
  cause: string | number,
  explain: () => string,
  when?: { timeNs: number; line?: number; evidence?: Marker[] },
) => void;

/** The run's findings, one entry for each cause. */
export class Diagnostics {
  /** @internal The line of the script that is running, if any. */
  line?: number;
  /** @internal A sentence that the input adds to each new message of a code, such as a flag of its own to try. */
  adviceFor?: (code: DiagnosticCode) => string | undefined;
  /** @internal Raises a warning. */
  readonly raise = this.raiser('warning');
  /** @internal */
  readonly note = this.raiser('note');
  /** @internal At every occurrence, with the time that it refers to, which may be past. */
  readonly onRaise = hook<Diagnostic, number>();
  /** @internal At every occurrence of a warning. */
  readonly onWarning = hook<{ code: DiagnosticCode; cause: string | number; timeNs: number }>();
  /** @internal At the first occurrence of each cause. */
  readonly onEntry = hook<Diagnostic>();
  /** @internal The other moments that an entry speaks of, which a view of the waveforms shows with it. */
  readonly evidence = new Map<Diagnostic, Marker[]>();
  /** @internal When each code was first raised, whatever time it referred to. */
  readonly firstRaisedNs = new Map<DiagnosticCode, number>();
  private readonly withdrawn = new Set<Diagnostic>();
  private entries: Diagnostic[] = [];

  constructor(private readonly clock: { readonly timeNs: number }) {}

  get all(): readonly Diagnostic[] {
    return this.entries;
  }

  /** @internal Takes back findings that have turned out not to stand. Their causes may be raised afresh. */
  withdraw(isVoid: (diagnostic: Diagnostic) => boolean): void {
    for (const entry of this.entries.filter(isVoid)) this.withdrawn.add(entry);
    this.entries = this.entries.filter((entry) => !this.withdrawn.has(entry));
  }

  private raiser(severity: Severity): Raise {
    const byCause = new Map<DiagnosticCode, Map<string | number, Diagnostic>>();
    return (code, cause, explain, when) => {
      const causes = byCause.get(code) ?? new Map<string | number, Diagnostic>();
      let entry = causes.get(cause);
      const { timeNs, line } = when ?? { timeNs: this.clock.timeNs, line: this.line };
      if (entry && !this.withdrawn.has(entry)) entry.count++;
      else {
        const place = line === undefined ? {} : { line };
        const advice = this.adviceFor?.(code);
        const message = advice ? `${explain().replace(/\.$/, '')}. ${advice}` : explain();
        entry = { code, severity, timeNs, ...place, count: 1, message };
        byCause.set(code, causes.set(cause, entry));
        this.entries.push(entry);
        if (when?.evidence) this.evidence.set(entry, when.evidence);
        if (!this.firstRaisedNs.has(code)) this.firstRaisedNs.set(code, this.clock.timeNs);
        this.onEntry.tell(entry);
      }
      this.onRaise.tell(entry, timeNs);
      if (severity === 'warning') this.onWarning.tell({ code, cause, timeNs });
    };
  }
}
