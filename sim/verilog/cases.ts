import { Signal } from '../hdl/netlist.ts';
import { bitsOf, type Pattern } from '../hdl/table.ts';
import { constant, type Value } from '../hdl/value.ts';
import type { Expressions } from './expressions.ts';
import { flat, indent, oneLine, SPACE, separated, type Text, waived, wrap } from './text.ts';

/** Lines of statements, once it is known how deep they stand. */
export type Body = (depth: number) => string[];

export interface Case {
  subject: Value;
  arms: { patterns: Pattern[]; body: Body }[];
  otherwise: Body;
}

/** A `case`, or a `casez` if it has wildcards. */
export function caseStatement(expressions: Expressions, { subject, arms, otherwise }: Case): Body {
  const patterns = arms.flatMap((arm) => arm.patterns);
  const hasWildcards = patterns.some(({ care }) => care !== 2n ** BigInt(subject.width) - 1n);
  const fields = fieldsOf(subject);
  const labelOf = (pattern: Pattern): Text => {
    if (hasWildcards) return wildcardLabel(pattern, fields);
    if (fields.length === 1) return expressions.text(pattern.label, subject);
    const { term } = pattern.label;
    const parts = fields.map(({ value, low }) => {
      const bits = BigInt.asUintN(value.width, bitsOf(pattern) >> BigInt(low));
      return expressions.text(constant(bits, value.width, term.op === 'constant' ? term.radix : undefined), value);
    });
    return flat(['{', separated(parts, ', '), '}']);
  };

  return (depth) => {
    const labels = [...arms.map((arm) => separated(arm.patterns.map(labelOf), ',', SPACE)), 'default'];
    const heads = labels.map((label) => wrap(depth + 1, label, ':'));
    const bodies = [...arms.map(({ body }) => body), otherwise].map((body) => body(depth + 2));
    const column = Math.max(...heads.map((head, at) => (oneLine(head, bodies[at]) ? head.length : 0)));
    const items = heads.flatMap((head, at) => {
      const short = oneLine(head.padEnd(column), bodies[at]) ?? oneLine(head, bodies[at]);
      return short ?? [`${head} begin`, ...bodies[at], `${indent(depth + 1)}end`];
    });
    const opening = wrap(depth, hasWildcards ? 'casez (' : 'case (', expressions.text(subject), ')');
    const lines = [opening, ...items, `${indent(depth)}endcase`];
    if (!overlap(patterns)) return lines;
    return [wrap(depth, '// The first row that matches wins.'), ...waived(depth, ['CASEOVERLAP'], lines)];
  };
}

export function overlap(patterns: Pattern[]): boolean {
  const meet = (a: Pattern, b: Pattern) => ((bitsOf(a) ^ bitsOf(b)) & a.care & b.care) === 0n;
  return patterns.some((pattern, at) => patterns.slice(0, at).some((earlier) => meet(pattern, earlier)));
}

interface Field {
  value: Value;
  low: number;
}

/** The parts of a subject that is a concatenation, by which its labels are split too. */
function fieldsOf(subject: Value): Field[] {
  const driver = subject instanceof Signal && !subject.direction ? subject.driver : undefined;
  const { term, args } = driver?.kind === 'wire' ? driver.value : subject;
  let low = subject.width;
  return (term.op === 'concat' ? args : [subject]).map((value) => {
    low -= value.width;
    return { value, low };
  });
}

function wildcardLabel(pattern: Pattern, fields: Field[]): string {
  const digit = (bit: bigint) => ((pattern.care >> bit) & 1n ? (bitsOf(pattern) >> bit) & 1n : '?');
  const groups = fields.map(({ value: { width }, low }) => {
    const digits = Array.from({ length: width }, (_, at) => digit(BigInt(low + width - 1 - at)));
    return digits.join('').replace(/(?<=.)(?=(.{4})+$)/g, '_');
  });
  return `${pattern.label.width}'b${groups.join('_')}`;
}
