import { type Action, guarded, readsOf, rewritten } from './actions.ts';
import { common, necessaryFor } from './enables.ts';
import type { Facts } from './facts.ts';
import type { Word } from './words.ts';

/** An `else` this small is copied if that lets its `if` join a shared guard. */
const SMALL = 3;

/**
 * Regroups the actions of one clock edge so that an enable which many blocks share is tested once, and all that it
 * guards is skipped together. Any order gives the same result, as long as writes to one target keep theirs.
 */
export function factor(actions: Action[], facts: Facts): Action[] {
  let block = actions.flatMap((action) => simplify(action, facts));
  const done = new Set<Action>();
  for (let enable = commonest(block, done); enable; enable = commonest(block, done)) {
    const members: Action[] = [];
    let passed = 0n;
    for (const action of block) {
      const joins = !done.has(action) && enablesOf(action).includes(enable) && !(action.writes & passed);
      if (joins) members.push(action);
      else if (members.length > 0) passed |= action.writes;
    }
    const group = branch(enable, members, members, facts);
    for (const action of group) done.add(action);
    block = block.flatMap((action) => (action === members[0] ? group : members.includes(action) ? [] : [action]));
  }
  return readersFirst(
    block.flatMap((action) => {
      return action.kind === 'if' && !done.has(action)
        ? branch(action.condition, action.yes, action.no, facts)
        : [action];
    }),
  );
}

function branch(condition: Word, yes: Action[], no: Action[], facts: Facts): Action[] {
  const under = (actions: Action[], holds: boolean) =>
    actions.length > 0 ? factor(actions, facts.given(condition, holds)) : [];
  return guarded(condition, under(yes, true), under(no, false));
}

function simplify(action: Action, facts: Facts): Action[] {
  if (action.kind === 'if') {
    const condition = facts.simplify(action.condition);
    if (condition.op !== 'constant') return [{ ...action, condition }];
    return (condition.value ? action.yes : action.no).flatMap((inner) => simplify(inner, facts));
  }
  return rewritten([action], (word) => facts.simplify(word));
}

/** The one-bit words on which it depends whether an action does anything, or anything much. */
function enablesOf(action: Action): Word[] {
  if (action.kind !== 'if') return [];
  const cases = casesOf(action);
  if (cases.length > 1) return cases;
  const own = necessaryFor(action.condition, true);
  if (sizeOf(action.no) <= SMALL || own.length === 1) return own;
  return action.no.map(enablesOf).reduce(common, own);
}

/** The conditions of a `switch`. They exclude each other, so it splits at any of them with nothing copied. */
function casesOf(action: Action, subject?: Word): Word[] {
  if (action.kind !== 'if') return [];
  const { op, args } = action.condition;
  if (op !== 'eq' || args[1].op !== 'constant' || args[0] !== (subject ?? args[0])) return [];
  return [action.condition, ...(action.no.length === 1 ? casesOf(action.no[0], args[0]) : [])];
}

/** The enable that the most actions share, if any is shared. */
function commonest(block: Action[], done: Set<Action>): Word | undefined {
  const users = new Map<Word, number>();
  for (const action of block) {
    if (!done.has(action))
      for (const enable of new Set(enablesOf(action))) users.set(enable, (users.get(enable) ?? 0) + 1);
  }
  const most = Math.max(2, ...users.values());
  return [...users].find(([, count]) => count === most)?.[0];
}

/** A register that is read before it is written needs no copy of its old value. */
function readersFirst(block: Action[]): Action[] {
  const left = [...block];
  return block.map(() => {
    const isFree = (action: Action, at: number) =>
      !(action.writes & readsOf(left.filter((other) => other !== action))) &&
      left.slice(0, at).every((earlier) => !(earlier.writes & action.writes));
    return left.splice(Math.max(left.findIndex(isFree), 0), 1)[0];
  });
}

function sizeOf(actions: Action[]): number {
  return actions.reduce((size, action) => size + (action.kind === 'if' ? sizeOf([...action.yes, ...action.no]) : 1), 0);
}
