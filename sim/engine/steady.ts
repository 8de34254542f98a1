/** What a clock does once a design has come to rest: no reset is held, and its timers and synchronisers stand still. */
import { type Action, type Clocking, guarded, type Trigger, writesOf } from './actions.ts';
import { factor } from './factor.ts';
import { Facts } from './facts.ts';
import type { Lowering } from './lowering.ts';
import type { Word, Words } from './words.ts';

/** A clock's edges, less all that does nothing while `premise` holds. The clock cannot make the premise false. */
export interface Steady extends Clocking {
  premise: Word;
}

export function steadyOf(clocking: Clocking, triggers: Trigger[], { words: w, layout }: Lowering): Steady {
  const { clock } = clocking;
  const resets = triggers.filter(({ isReset }) => isReset).map(({ level }) => level);
  // A reset that a register makes may well be held for good, so only those that come from the inputs are ruled out.
  const outerResets = resets.filter(({ support }) => !(support & writesOf(triggers)));
  const without = (held: Word[]) => held.reduce((facts, reset) => facts.given(reset, false), new Facts(w));
  const edges = [clocking.rising, clocking.falling].map((actions, level) => {
    return { actions, facts: without(outerResets).given(clock, level === 1) };
  });

  const changing = writesOf(edges.flatMap(({ actions }) => actions));
  const registers = [...layout.slots.values()].flat().filter(({ support }) => support & changing);
  const nextsOf = (slot: Word) => edges.map(({ actions, facts }) => facts.simplify(nextOf(slot, actions, slot, w)));
  const nexts = new Map(registers.map((slot) => [slot, nextsOf(slot)]));

  // This is only a guess at which registers come to rest, as the premise is checked before each run.
  const [zeros, running] = [layout.powerUp.slice(), without(resets)];
  for (const { value } of registers) zeros[value] = 0;
  const staysAtZero = (next: Word) => w.evaluate([running.simplify(next)], zeros)[0] === 0;
  const still = selfContained(
    [...nexts].filter(([, words]) => words.every(staysAtZero)),
    changing,
  );

  const premises = [
    ...[clock, ...outerResets].map((level) => w.not(level)),
    ...still.flatMap(([slot, words]) => words.map((next) => w.eq(next, slot))),
  ];
  const resting = still.reduce((all, [{ support }]) => all | support, 0n);
  const [rising, falling] = edges.map(({ actions, facts }) => factor(leavingOut(actions, resting), facts));
  return { clock, rising, falling, premise: premises.reduce((all, premise) => w.and(all, premise)) };
}

/** A register's value after the actions. One that is written bit by bit is taken to change always. */
function nextOf(slot: Word, actions: Action[], before: Word, w: Words): Word {
  return actions.reduce((value, action) => {
    if (!(action.writes & slot.support)) return value;
    if (action.kind !== 'if') return action.kind === 'store' ? action.value : w.xor(slot, w.one);
    return w.mux(action.condition, nextOf(slot, action.yes, value, w), nextOf(slot, action.no, value, w));
  }, before);
}

/** The largest part of the registers that depends on nothing else that changes. Once it stands still, it stays so. */
function selfContained(registers: [slot: Word, nexts: Word[]][], changing: bigint): typeof registers {
  const others = registers.reduce((rest, [{ support }]) => rest & ~support, changing);
  const kept = registers.filter(([, nexts]) => nexts.every(({ support }) => !(support & others)));
  return kept.length === registers.length ? kept : selfContained(kept, changing);
}

function leavingOut(actions: Action[], slots: bigint): Action[] {
  return actions.flatMap((action) => {
    if (action.kind !== 'if') return action.writes & slots ? [] : [action];
    return guarded(action.condition, leavingOut(action.yes, slots), leavingOut(action.no, slots));
  });
}
