import type { Driver } from '../../bench/bench.ts';
import type { BenchOptions } from '../../bench/options.ts';
import { type After, isPromise, takeAll } from '../../bench/steps.ts';
import { InputError } from '../../input/input-error.ts';
import { formatTime } from '../../input/quantities.ts';
import type { Input } from '../input.ts';
import { Run } from '../run.ts';
import { Check, type CheckResult, type CornerResult, isBroken, withoutHostResets } from './check.ts';
import { LateWork, UNAWAITED } from './late-work.ts';

export interface CheckOptions extends BenchOptions {
  /** A corner that was never seen on real parts fails too, and so does any diagnostic of the ordinary run. */
  strict?: boolean;
}

/** What `checkCorners` throws. */
export class CornerError extends Error {
  override readonly name = 'CornerError';

  constructor(
    message: string,
    readonly result: CheckResult,
  ) {
    super(message);
  }
}

/**
 * Runs a driver on an ordinary bench, and then in every corner. It throws if the ordinary run gets a warning or
 * a corner changes a screen. The driver is called many times, each with a new bench. If it returns a promise, so does this.
 */
export function checkCorners<Returned>(driver: Driver<Returned>, options?: CheckOptions): After<Returned, CheckResult> {
  return takeAll(steps(driver, options ?? {})) as After<Returned, CheckResult>;
}

function* steps(driver: Driver, { strict = false, ...options }: CheckOptions): Generator<unknown, CheckResult> {
  if (options.controller) throw new InputError('the bench cannot reset a controller; try its corners with createBench');
  let isAsync = false;
  const start: Input['start'] = (bench) => ({
    *steps() {
      const returned = driver(bench);
      isAsync ||= isPromise(returned);
      yield returned;
    },
  });
  const run = new Run(withoutHostResets({ options, host: 'unknown', start }), { failOn: strict ? 'note' : undefined });
  const check = new Check(run);
  yield* run.steps();
  const ordinary = run.finish();
  const late = new LateWork(run.bench.board, isAsync);
  yield* check.steps();
  yield late.patience;

  const result = check.judge(ordinary, strict);
  if (late.hasCome) throw new CornerError(UNAWAITED, { ...result, ok: false });
  if (result.ok) {
    late.overlook();
    return result;
  }
  const counted = result.diagnostics.filter(({ severity }) => strict || severity === 'warning');
  const changed = result.corners.filter(({ ok, seen }) => !ok && (seen || strict));
  const faults = [
    ...(check.hadTraffic ? [] : ['no byte reached the module; does the driver return its promise?']),
    ...counted.map(({ code, message }) => `${code}: ${message}`),
    ...result.failures.map(({ message }) => message),
    ...(isBroken(result) ? [] : changed.map(describe)),
  ];
  throw new CornerError(faults.join('\n\n'), result);
}

function describe({ repeat, why, cure, text, missed }: CornerResult): string {
  const picture = missed ? `the screen of ${formatTime(missed.meant.timeNs)}` : 'the picture';
  const glass = (missed?.shown.text ?? text).map((row) => `  |${row}|`);
  const again = `Repeat it: createBench({ …, corners: ['${repeat}'], vcd: 'corner.vcd' }).boot(driver)`;
  return [`The corner ${repeat} changes ${picture}: ${why}`, ...glass, `Cure: ${cure}`, again].join('\n');
}
