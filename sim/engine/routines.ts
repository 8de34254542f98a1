/** The kinds of function that a design compiles to. */
import { type Action, type Clocking, readsOf, supportOf, type Trigger, wordsOf, writesOf } from './actions.ts';
import { Code, type RomPlaces, type Scope } from './code.ts';
import { MAX_DELTAS } from './deltas.ts';
import type { Steady } from './steady.ts';
import type { Table } from './tables.ts';
import {
  BLOCK,
  CLOSE,
  call,
  get,
  IF,
  int,
  jump,
  jumpIf,
  LOOP,
  leaveWith,
  load,
  not,
  op,
  set,
  store,
  type Wasm,
  type WasmFunction,
  when,
} from './wasm.ts';
import type { Word } from './words.ts';

/** The triggers that a change of `changed` can set off, at once or through one another. */
export function reachedFrom(changed: bigint, triggers: Trigger[]): Trigger[] {
  const reached = triggers.filter(({ level }) => level.support & changed);
  const more = changed | writesOf(reached);
  return more === changed ? reached : reachedFrom(more, triggers);
}

/** `() => first word`, which also leaves all the words at `place`. */
export function sampleRoutine(words: Word[], place: number, roms: RomPlaces): WasmFunction {
  const code = new Code(words, roms);
  const scope: Scope = new Map();
  for (const [at, word] of words.entries()) code.emit(store(place + at, code.value(word, scope)));
  return code.returning(load(place));
}

/** `(...values) => hasSettled`: changes inputs at one instant and settles, as `Interpreter.drive` defines. */
export function driveRoutine(inputs: Word[], triggers: Trigger[], roms: RomPlaces): WasmFunction {
  const reached = reachedFrom(supportOf(inputs), triggers);
  const levels = reached.map(({ level }) => level);
  const code = new Code([...levels, ...wordsOf(reached.flatMap(({ actions }) => actions))], roms, inputs.length);
  const storeAll = (locals: number[]) => inputs.map(({ value }, at) => store(value, get(locals[at])));
  const evaluate = () => {
    const scope: Scope = new Map();
    return levels.map((level) => code.keep(level, scope));
  };

  const [fresh, old] = [inputs.map((_, at) => at), inputs.map(({ value }) => code.local(load(value)))];
  const before = evaluate().map((level) => code.local(level));
  const delta = code.local(int(0));
  code.emit(LOOP, storeAll(fresh));
  const fired = evaluate().map((level, at) => {
    const rose = get(code.local(op(get(before[at]), 'lt', level)));
    code.emit(set(before[at], level));
    return rose;
  });
  code.emit(when(not(fired.reduce((any, one) => op(any, 'or', one), int(0))), leaveWith(int(1))));
  code.emit(when(not(get(delta)), storeAll(old)));
  const conditions: Scope = new Map();
  const blocks = reached.map(({ level, actions, writes }, at): Action => {
    const condition = { ...level };
    conditions.set(condition, fired[at]);
    return { kind: 'if', condition, yes: actions, no: [], reads: readsOf(actions), writes };
  });
  const moved = code.local(int(0));
  code.edge(blocks, conditions, { support: supportOf(levels), local: moved });
  code.emit(when(not(get(moved)), storeAll(fresh), leaveWith(int(1))));
  code.emit(set(delta, op(get(delta), 'add', int(1))), jumpIf(op(get(delta), 'lt', int(MAX_DELTAS)), 0), CLOSE);
  code.emit(storeAll(fresh));
  return code.returning(int(0));
}

/** The functions that log a falling and a rising edge, and the place in the log past which another may not fit. */
export interface Logging {
  steps: [number, number];
  full: number;
}

/**
 * `(edges, isWatching) => done`: toggles the clock that often or, if watching, until a `watched` word changes. With
 * `logging`, it logs each edge, and also stops when the log is full.
 */
export function runRoutine(
  { clock, rising, falling }: Clocking,
  watched: Word[],
  roms: RomPlaces,
  logging?: Logging,
): WasmFunction {
  const roots = [...wordsOf(rising), ...wordsOf(falling), ...watched];
  const code = new Code(roots, roms, 2);
  const [edges, isWatching] = [get(0), get(1)];
  // Between close changes of the inputs, half of all calls are for an edge that does nothing.
  if (falling.length === 0 && !logging) {
    const isIdle = op(op(edges, 'eq', int(1)), 'and', load(clock.value));
    code.emit(when(isIdle, store(clock.value, int(0)), leaveWith(int(1))));
  }
  const invariants: Scope = new Map();
  code.hoist(roots, clock.support | writesOf([...rising, ...falling]), invariants);
  const [done, end, touched] = [0, 0, 0].map(() => code.local(int(0)));
  const seen = watched.map(() => code.local(int(0)));
  const ifWatching = (test: Wasm, write: (scope: Scope) => void) => {
    code.emit(test, IF);
    code.nested(invariants, write);
    code.emit(CLOSE);
  };
  ifWatching(isWatching, (scope) => {
    for (const [at, word] of watched.entries()) code.emit(set(seen[at], code.value(word, scope)));
  });

  /** `exit` is the depth of the block that a jump must leave to end the run. */
  const half = (actions: Action[], level: number, exit: number) => {
    const affected = watched.filter((word) => word.support & (clock.support | writesOf(actions)));
    const support = supportOf(affected);
    code.emit(set(touched, int(support & clock.support ? 1 : 0)));
    code.edge(actions, invariants, { support, local: touched });
    code.emit(store(clock.value, int(level)), set(done, op(get(done), 'add', int(1))));
    if (logging) {
      code.emit(set(end, call(logging.steps[level], get(end), int(0))));
      code.emit(jumpIf(op(int(logging.full), 'lt', get(end)), exit));
    }
    code.emit(jumpIf(op(get(done), 'eq', edges), exit));
    if (affected.length === 0) return;
    ifWatching(op(get(touched), 'and', isWatching), (scope) => {
      for (const word of affected) {
        code.emit(jumpIf(op(code.value(word, scope), 'ne', get(seen[watched.indexOf(word)])), exit + 1));
      }
    });
  };

  const isLow = code.local(not(load(clock.value)));
  code.emit(BLOCK, LOOP, get(isLow), IF);
  half(rising, 1, 2);
  code.emit(CLOSE);
  half(falling, 0, 1);
  code.emit(set(isLow, int(1)), jump(0), CLOSE, CLOSE);
  return code.returning(get(done));
}

/** `(cycles) => hasRun`: whole cycles of the clock that nothing watches, or none if the design is not at rest. */
export function steadyRoutine({ premise, rising, falling }: Steady, tables: Table[], roms: RomPlaces): WasmFunction {
  const code = new Code([premise, ...tables.map(({ word }) => word), ...wordsOf([...rising, ...falling])], roms, 1);
  const none: Scope = new Map();
  /** Repeats what is written, while a local counts down to `last`. */
  const countDown = (local: number, last: number, write: () => void) => {
    code.emit(LOOP);
    write();
    code.emit(set(local, op(get(local), 'sub', int(1))), jumpIf(op(get(local), 'ne', int(last - 1)), 0), CLOSE);
  };

  code.nested(none, (scope) => code.emit(when(not(code.value(premise, scope)), leaveWith(int(0)))));
  for (const { word, slot, place } of tables) {
    code.nested(none, (scope) => {
      if (!slot) return code.emit(store(place, code.value(word, scope)));
      code.hoist([word], slot.support, scope);
      const entry = code.local(int(slot.mask));
      scope.set(slot, get(entry));
      countDown(entry, 0, () => code.emit(store(place, code.value(word, scope), get(entry))));
    });
  }
  countDown(0, 1, () => {
    for (const actions of [rising, falling]) code.edge(actions, none);
  });
  return code.returning(int(1));
}
