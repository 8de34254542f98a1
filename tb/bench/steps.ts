/** `Value` itself after a synchronous driver, and a promise of it after one that is not. */
export type After<Returned, Value> = Returned extends PromiseLike<unknown> ? Promise<Value> : Value;

export const isPromise = (step: unknown): step is PromiseLike<unknown> =>
  typeof (step as PromiseLike<unknown> | undefined)?.then === 'function';

/** Takes every step, and stays synchronous until one is a promise. */
export function takeAll<Value>(steps: Generator<unknown, Value>, step = steps.next()): Value | Promise<Value> {
  for (; !step.done; step = steps.next()) {
    if (!isPromise(step.value)) continue;
    return Promise.resolve(step.value).then(
      () => takeAll(steps),
      (error) => takeAll(steps, steps.throw(error)),
    );
  }
  return step.value;
}
