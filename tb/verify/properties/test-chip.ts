import { test } from 'vitest';
import type { ChipName } from '../../reference/modules.ts';
import { propertiesOf } from './chip-properties.ts';
import { modulesMatchModel } from './laws/model.ts';
import { DEFAULT_SEED, type Property, verify } from './verify.ts';

const { DEEP, SEED } = process.env;
const DEEP_FACTOR = 30;

const seed = Number(SEED ?? (DEEP ? Date.now() % 1e9 : DEFAULT_SEED));

/** Declares a test for each property. Deep runs are longer, and take a new seed unless SEED gives one. */
export function testProperties(properties: Property<unknown>[]): void {
  for (const { runs = 1, ...property } of properties) {
    test(property.name, () => void verify({ ...property, runs: runs * (DEEP ? DEEP_FACTOR : 1) }, { seed }));
  }
}

export function testChip(chip: ChipName): void {
  testProperties(propertiesOf(chip));
  // Each module on each bus is a netlist to compile, which takes too long for `npm test`.
  const everywhere = modulesMatchModel(chip);
  test.runIf(DEEP)(everywhere.name, () => void verify(everywhere, { seed }));
}
