import { HdlError } from './site.ts';
import { fit, type Operand, sized, type Unsized, unsized, Value } from './value.ts';

/** Matches a subject whose bits under `care` equal `label`, a constant. */
export interface Pattern {
  label: Value;
  care: bigint;
}

/** A number, a named state, or bits from the top such as `'0000_1???'`, where any other character matches both. */
export type Match = string | number | Value | Unsized;

/**
 * Combinational `case`: the result of the first row that matches `subject`.
 * Letters are wildcards so that a row can spell its fields as a datasheet does: `'0000_1DCB'`.
 */
export function table(subject: Value, rows: readonly (readonly [Match, Operand])[], otherwise: Operand): Unsized {
  sized(subject, 'the subject of a table');
  const patterns = rows.map(([match]) => patternOf(match, subject));
  const results = [...rows.map(([, result]) => result), otherwise];
  return unsized((width) => {
    return new Value(width, { op: 'table', patterns }, [
      subject,
      ...results.map((result) => fit(result, width, 'a table')),
    ]);
  });
}

/** `table` with a row for each of 0, 1, 2, …; the last result also serves every higher value. */
export function select(index: Value, results: readonly Operand[]): Unsized {
  return table(index, [...results.slice(0, -1).entries()], results[results.length - 1]);
}

/** A constant as wide as `subject`, to compare it with. */
export function labelOf(match: Operand, subject: Value): Value {
  const label = fit(match, subject.width, subject);
  if (label.term.op !== 'constant') throw new HdlError(`a case of ${subject} must be a constant, not ${label}`);
  return label;
}

export function bitsOf({ label }: Pattern): bigint {
  return label.term.op === 'constant' ? label.term.value : 0n;
}

function patternOf(match: Match, subject: Value): Pattern {
  if (typeof match !== 'string') return { label: labelOf(match, subject), care: 2n ** BigInt(subject.width) - 1n };
  const digits = match.replace(/[_ ]/g, '');
  if (digits.length !== subject.width) {
    throw new HdlError(`width mismatch: ${subject} has width ${subject.width}, but '${match}' has ${digits.length}`);
  }
  return {
    label: labelOf(BigInt(`0b${digits.replace(/[^1]/g, '0')}`), subject),
    care: BigInt(`0b${digits.replace(/./g, (digit) => ('01'.includes(digit) ? '1' : '0'))}`),
  };
}
