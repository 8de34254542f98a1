import type { Design, Statement } from '../hdl/netlist.ts';
import { initialize, processesIn } from '../hdl/processes.ts';
import type { Lowering } from './lowering.ts';
import type { Word } from './words.ts';

/** A statement over words. `reads` and `writes` are sets of slots and RAMs, as in `Word.support`. */
export type Action = { reads: bigint; writes: bigint } & (
  | { kind: 'store'; slot: Word; value: Word }
  | { kind: 'bit'; slots: Word[]; index: Word; value: Word }
  | { kind: 'write'; base: number; address: Word; value: Word }
  | { kind: 'if'; condition: Word; yes: Action[]; no: Action[] }
);

/** What happens when `level` goes from 0 to 1: a clock edge of either direction, or the start of a reset. */
export interface Trigger {
  level: Word;
  actions: Action[];
  writes: bigint;
  isReset: boolean;
}

/** What the two edges of a clock set off, when they set off nothing else. */
export interface Clocking {
  clock: Word;
  rising: Action[];
  falling: Action[];
}

export const readsOf = (actions: Action[]) => actions.reduce((all, action) => all | action.reads, 0n);
export const writesOf = (actions: { writes: bigint }[]) => actions.reduce((all, action) => all | action.writes, 0n);
export const supportOf = (words: Word[]) => words.reduce((all, word) => all | word.support, 0n);

/** The words that actions evaluate. */
export function wordsOf(actions: Action[]): Word[] {
  return actions.flatMap((action) => {
    if (action.kind === 'if') return [action.condition, ...wordsOf(action.yes), ...wordsOf(action.no)];
    if (action.kind === 'write') return [action.address, action.value];
    return action.kind === 'bit' ? [action.index, action.value] : [action.value];
  });
}

/** The same actions, with other words in place of those. */
export function rewritten(actions: Action[], change: (word: Word) => Word): Action[] {
  return actions.flatMap((action): Action[] => {
    if (action.kind === 'if') {
      return guarded(change(action.condition), rewritten(action.yes, change), rewritten(action.no, change));
    }
    const value = change(action.value);
    if (action.kind === 'store') return [{ ...action, value, reads: value.support }];
    const place = change(action.kind === 'bit' ? action.index : action.address);
    const changed = { value, reads: supportOf([value, place]) };
    return [
      action.kind === 'bit' ? { ...action, ...changed, index: place } : { ...action, ...changed, address: place },
    ];
  });
}

export function guarded(condition: Word, yes: Action[], no: Action[] = []): Action[] {
  if (condition.op === 'constant') return condition.value ? yes : no;
  const both = [...yes, ...no];
  if (both.length === 0) return [];
  return [{ kind: 'if', condition, yes, no, reads: condition.support | readsOf(both), writes: writesOf(both) }];
}

/** A design's triggers, with the resets last so that they win. Modules on the same clock share one. */
export function triggersOf(design: Design, lowering: Lowering): Trigger[] {
  const clocks = new Map<Word, Action[]>();
  const resets = new Map<Word, Action[]>();
  const add = (group: Map<Word, Action[]>, level: Word, actions: () => Action[]) => {
    if (level.op !== 'constant') group.set(level, [...(group.get(level) ?? []), ...actions()]);
  };
  for (const { domain, registers, statements } of processesIn(design)) {
    const [clock] = lowering.lower(domain.edge === 'rising' ? domain.clock : domain.clock.not());
    const [reset] = domain.reset ? lowering.lower(domain.reset) : [lowering.words.zero];
    add(clocks, clock, () => guarded(lowering.words.not(reset), actionsOf(statements, lowering)));
    add(resets, reset, () => actionsOf(initialize(registers), lowering));
  }
  return [clocks, resets].flatMap((group) =>
    Array.from(group, ([level, actions]) => ({ level, actions, writes: writesOf(actions), isReset: group === resets })),
  );
}

function actionsOf(statements: Statement[], lowering: Lowering): Action[] {
  const { words: w } = lowering;
  return statements.flatMap((statement): Action[] => {
    if (statement.kind === 'choice') {
      return statement.branches.reduceRight(
        (later, { condition, body }) => guarded(lowering.lower(condition)[0], actionsOf(body, lowering), later),
        actionsOf(statement.otherwise, lowering),
      );
    }
    const values = lowering.lower(statement.value);
    if (statement.kind === 'write') {
      const [address] = lowering.lower(statement.address);
      const { bases = [], support: writes = 0n } = lowering.layout.rams.get(statement.memory) ?? {};
      const reads = supportOf([address, ...values]);
      const planes = bases.map(
        (base, at): Action => ({ kind: 'write', base, address, value: values[at], reads, writes }),
      );
      return guarded(lowering.holds(statement.memory, address), planes);
    }
    const slots = lowering.lower(statement.target);
    if (!statement.index) {
      return slots.map((slot, at) => {
        return { kind: 'store', slot, value: values[at], reads: values[at].support, writes: slot.support };
      });
    }
    const [index, ...high] = lowering.lower(statement.index);
    const [value] = values;
    const bit: Action = {
      kind: 'bit',
      slots,
      index,
      value,
      reads: supportOf([index, value]),
      writes: supportOf(slots),
    };
    const isNear = lowering.wide.equal(
      high,
      high.map(() => w.zero),
    );
    return guarded(w.and(isNear, w.lt(index, w.constant(statement.target.width))), [bit]);
  });
}
