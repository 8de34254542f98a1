// oled-rtl/testing: property tests for your own driver, with the tools that test the chips.
export type { CheckedBench } from './properties/checked-bench.ts';
export { invariantsOf, watchInvariants } from './properties/invariants.ts';
export { type Program, play, type Step, toScript } from './properties/program.ts';
export { programs } from './properties/programs.ts';
export { type Lab, type Property, verify } from './properties/verify.ts';
