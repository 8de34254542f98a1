import { InputError } from './input-error.ts';
import { type Kind, kind } from './kinds.ts';

/** The parameters of a call, in order. A last one whose name starts with `...` takes the rest. */
export type Signature = Record<string, Kind>;

const tooMany = kind('left out', (value) => value === undefined);

/** As in `names.map(invariantsOf)`, which adds the index and the array. */
const isFromArrayMethod = (args: unknown[]) =>
  args.length === 3 && Number.isInteger(args[1]) && Array.isArray(args[2]) && args[2][args[1] as number] === args[0];

/** The same function or class, but it first holds its arguments to the signature. */
export function withSignature<Call extends object>(name: string, signature: Signature, call: Call): Call {
  const fixed = Object.entries(signature).filter(([parameter]) => !parameter.startsWith('...'));
  const rest: Kind | undefined = Object.values(signature)[fixed.length];
  const usage = `${name}(${Object.keys(signature).join(', ')})`;

  function check(given: unknown[]): unknown[] {
    const args = !rest && isFromArrayMethod(given) ? given.slice(0, 1) : given;
    try {
      for (const [at, [parameter, hold]] of fixed.entries()) hold(args[at], parameter);
      for (let at = fixed.length; at < args.length; at++) (rest ?? tooMany)(args[at], `argument ${at + 1}`);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${usage}: ${error.reason}`) : error;
    }
    return args;
  }
  return new Proxy(call, {
    apply: (target, self, args) => Reflect.apply(target as () => unknown, self, check(args)),
    construct: (target, args, subclass) => Reflect.construct(target as new () => object, check(args), subclass),
  });
}
