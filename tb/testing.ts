// oled-rtl/testing: property tests for your own driver, with the tools that test the chips.

export { type Program, play, type Step, toScript } from './reference/generators/program.ts';
export { programs } from './reference/generators/programs.ts';
export type { CheckResult, CornerResult } from './stimulus/corners/check.ts';
export { type CheckOptions, CornerError, checkCorners } from './stimulus/corners/check-corners.ts';
export type { CheckedBench } from './verify/properties/checked-bench.ts';
export { invariantsOf, watchInvariants } from './verify/properties/invariants.ts';
export { type Lab, type Property, verify } from './verify/properties/verify.ts';
