import type { ChipName } from '../../reference/modules.ts';
import { everyBusAgrees, wiresMatchModel } from './laws/buses.ts';
import {
  blinkKeepsTime,
  clearsWhilePoweringUp,
  convertersKeepTime,
  fadeIsMonotonic,
  fadesThroughEveryStep,
} from './laws/clocks.ts';
import { decodesEveryByte } from './laws/decoding.ts';
import { startsWithDefaults } from './laws/defaults.ts';
import { hostsMayDiffer } from './laws/hosts.ts';
import { busyDropsBytes, matchesModel } from './laws/model.ts';
import { recoversFromNoise } from './laws/noise.ts';
import { resetsAtAnyMoment } from './laws/resets.ts';
import { sweepsSettings, walksEveryEdge } from './laws/sweeps.ts';
import { segMappingsPermute, strapsAreObeyed } from './laws/wiring.ts';
import type { Property } from './verify.ts';

/** The module of each chip on which every pin reaches the glass. */
export const LARGEST: Record<ChipName, string> = {
  us2066: 'nhd-0420cw',
  oled0010: 'oled0010-40x2',
  rs0012: 'rs0012-40x2',
};

const SHARED = [
  matchesModel,
  sweepsSettings,
  walksEveryEdge,
  decodesEveryByte,
  startsWithDefaults,
  wiresMatchModel,
  everyBusAgrees,
  hostsMayDiffer,
  recoversFromNoise,
  blinkKeepsTime,
  busyDropsBytes,
];

const OWN = {
  us2066: [resetsAtAnyMoment, fadeIsMonotonic, fadesThroughEveryStep, segMappingsPermute, strapsAreObeyed],
  oled0010: [strapsAreObeyed, clearsWhilePoweringUp],
  rs0012: [resetsAtAnyMoment, convertersKeepTime],
};

/** All that `npm test` asks of a chip with fast-check, and all that `npm run mutate` tries on a mutant. */
export function propertiesOf(chip: ChipName): Required<Property<unknown>>[] {
  return [...SHARED, ...OWN[chip]].map((law) => {
    const property: Property<unknown> = law(LARGEST[chip]);
    return { goals: [], runs: 1, ...property, name: `${chip} ${property.name}` };
  });
}
