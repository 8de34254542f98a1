import { createBench, type Result } from '../../bench/bench.ts';
import { type After, type Driver, playOf, takeAll } from '../../bench/drivers.ts';
import type { BenchOptions } from '../../bench/options.ts';
import { resetsHost } from '../../board/corners.ts';
import { InputError } from '../../input/input-error.ts';
import { Check, type CornerResult } from './check.ts';

export interface CheckOptions extends BenchOptions {
  /** A corner that was never seen on real parts fails too, and so does any diagnostic of the ordinary run. */
  strict?: boolean;
}

export interface CheckResult extends Result {
  ok: boolean;
  corners: CornerResult[];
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
 * Runs a driver on an ordinary bench, and then in every corner. It throws if a corner changes the last picture.
 * The driver is called many times, each with a new bench. If it returns a promise, so does this.
 */
export function checkCorners<Returned>(driver: Driver<Returned>, options?: CheckOptions): After<Returned, CheckResult> {
  return takeAll(steps(driver, options ?? {})) as After<Returned, CheckResult>;
}

function* steps(driver: Driver, { strict = false, ...given }: CheckOptions): Generator<unknown, CheckResult> {
  if (given.controller) throw new InputError('the bench cannot reset a controller; try its corners with createBench');
  const options = { ...given, corners: given.corners?.filter((corner) => !resetsHost(corner)) };
  const [bench, play] = [createBench(options), playOf(driver)];
  const check = new Check({ options, host: 'unknown', play }, bench);
  yield* play(bench);
  const ordinary = bench.finish();
  yield* check.steps();

  const { corners } = check;
  const diagnostics = strict ? ordinary.diagnostics : [];
  const result = { ...ordinary, ok: check.passes(strict) && diagnostics.length === 0, corners };
  if (result.ok) return result;
  const faults = [
    ...(check.hadTraffic ? [] : ['no byte reached the module; does the driver return its promise?']),
    ...diagnostics.map(({ code, message }) => `${code}: ${message}`),
    ...corners.filter(({ ok, seen }) => !ok && (seen || strict)).map(describe),
  ];
  throw new CornerError(faults.join('\n\n'), result);
}

function describe({ repeat, why, cure, text }: CornerResult): string {
  const glass = text.map((row) => `  |${row}|`);
  const again = `Repeat it: createBench({ …, corners: ['${repeat}'], vcd: 'corner.vcd' }).boot(driver)`;
  return [`The corner ${repeat} changes the picture: ${why}`, ...glass, `Cure: ${cure}`, again].join('\n');
}
