// oled-rtl/testing: property tests for your own driver, with the tools that test the chips.

import { checked } from './bench/signatures.ts';
import * as program from './reference/generators/program.ts';
import * as generators from './reference/generators/programs.ts';
import * as corners from './stimulus/corners/check-corners.ts';
import * as invariants from './verify/properties/invariants.ts';
import * as properties from './verify/properties/verify.ts';

export type { Program, Step } from './reference/generators/program.ts';
export type { CheckResult, CornerResult } from './stimulus/corners/check.ts';
export { type CheckOptions, CornerError } from './stimulus/corners/check-corners.ts';
export type { CheckedBench } from './verify/properties/checked-bench.ts';
export type { Lab, Property } from './verify/properties/verify.ts';

export const verify: typeof properties.verify = checked('verify', properties.verify);
export const programs: typeof generators.programs = checked('programs', generators.programs);
export const play: typeof program.play = checked('play', program.play);
export const toScript: typeof program.toScript = checked('toScript', program.toScript);
export const checkCorners: typeof corners.checkCorners = checked('checkCorners', corners.checkCorners);
export const watchInvariants: typeof invariants.watchInvariants = checked(
  'watchInvariants',
  invariants.watchInvariants,
);
export const invariantsOf: typeof invariants.invariantsOf = checked('invariantsOf', invariants.invariantsOf);
