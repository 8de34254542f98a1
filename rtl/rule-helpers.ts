// What rules use to speak of time. None of it is part of a chip's logic.
import { type Builder, mux, type Signal, type Value } from '../sim/index.ts';

interface Counting {
  restart: Value;
  /** Default: every clock. */
  step?: Value;
  init?: number;
}

/** Counts the steps since the last restart, and stops when it is full. */
export function tally(m: Builder, name: string, width: number, { restart, step, init }: Counting): Signal {
  const count = m.reg(name, width, { init });
  const counts = count.all().not();
  m.next(count, mux(restart, 0, mux(step ? step.and(counts) : counts, count.add(1), count)));
  return count;
}

/** 1 once a clock since reset has seen the event. */
export function ever(m: Builder, name: string, event: Value, options?: { clock?: Signal; edge?: 'falling' }): Signal {
  const flag = m.reg(name, 1, options);
  m.when(event, () => m.next(flag, 1));
  return flag;
}

/** 1 if each of the values is what the previous clock saw. */
export function steady(m: Builder, first: Value, ...others: Value[]): Value {
  const isSteady = (value: Value) => value.eq(m.past(value));
  return isSteady(first).and(...others.map(isSteady));
}
