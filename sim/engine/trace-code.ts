import { supportOf } from './actions.ts';
import { Code } from './code.ts';
import type { Word } from './words.ts';

/** Ends the changes of one step in a trace's log. */
export const END_OF_STEP = -1;

/** Logs one step from `end` on, and returns the new end. With `isFirst`, it logs every value. */
export type LogStep = (last: Int32Array, log: Int32Array, end: number, isFirst: boolean) => number;

/**
 * Code that notes which of many values a step has changed: for each, its number and its words. `last` holds the words
 * as last logged, and then the slots behind them, by which whole groups of values are skipped.
 */
export class TraceCode {
  /** The length of `last`, and the most that one step adds to the log. */
  readonly size: number;
  readonly longestStep: number;
  private readonly firstWords: number[] = [];
  private readonly slots: Word[];

  constructor(readonly values: Word[][]) {
    let words = 0;
    for (const value of values) {
      this.firstWords.push(words);
      words += value.length;
    }
    const reached = new Set(values.flat());
    for (const { args } of reached) for (const arg of args) reached.add(arg);
    this.slots = [...reached].filter(({ op }) => op === 'slot');
    this.size = words + this.slots.length;
    this.longestStep = words + values.length + 1;
  }

  /** A `LogStep` for what depends on `cause`. Each group is a function, because the JIT is slow on one that is huge. */
  source(cause: bigint): string {
    const slots = this.slots.filter(({ support }) => support & cause);
    const flags = slots.map((_, at) => ({ name: `moved${at >> 5}`, bit: 1 << (at & 31) }));
    const step = [...new Set(flags.map(({ name }) => `let ${name} = 0;`))];
    slots.forEach((slot, at) => {
      const [now, last] = [`s[${slot.value}]`, `last[${this.size - 1 - this.slots.indexOf(slot)}]`];
      step.push(`if (${now} !== ${last}) { ${last} = ${now}; ${flags[at].name} |= ${flags[at].bit}; }`);
    });

    const groups = new Map<bigint, number[]>();
    this.values.forEach((value, index) => {
      const support = supportOf(value) & cause;
      if (support || cause < 0n) groups.set(support, [...(groups.get(support) ?? []), index]);
    });
    const ofSlots = supportOf(slots);
    const functions = [...groups].map(([support, members], group) => {
      const masks = new Map<string, number>();
      slots.forEach((slot, at) => {
        if (slot.support & support) masks.set(flags[at].name, (masks.get(flags[at].name) ?? 0) | flags[at].bit);
      });
      // A RAM is too large to compare, so what reads one is always looked at.
      const tests = support & ~ofSlots ? ['true'] : [...masks].map(([name, mask]) => `${name} & ${mask}`);
      if (cause < 0n) tests.push('isFirst');
      step.push(`if (${tests.join(' || ')}) end = group${group}(last, log, end, isFirst);`);
      return `const group${group} = ${this.groupSource(members)};`;
    });
    step.push(`log[end] = ${END_OF_STEP};`, 'return end + 1;');
    return `(() => {\n${functions.join('\n')}\nreturn (last, log, end, isFirst) => {\n${step.join('\n')}\n};\n})()`;
  }

  private groupSource(members: number[]): string {
    const code = new Code(members.flatMap((index) => this.values[index]));
    const scope = new Map<Word, string>();
    for (const index of members) {
      const pairs = this.values[index].map((word, at) => [
        code.name(word, scope),
        `last[${this.firstWords[index] + at}]`,
      ]);
      const differs = pairs.map((pair) => pair.join(' !== ')).join(' || ');
      const notes = pairs.map(([now, last]) => `log[end++] = ${last} = ${now};`).join(' ');
      code.line(`if (${differs} || isFirst === true) { log[end++] = ${index}; ${notes} }`);
    }
    return `(last, log, end, isFirst) => {\n${code}\nreturn end;\n}`;
  }
}
