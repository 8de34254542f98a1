import type { BusName } from '../../../board/pins.ts';
import { Composer } from '../../../reference/generators/composer.ts';
import { lightUp, turnUpright } from '../../../reference/generators/moves.ts';
import { frameClocksOf } from '../../../reference/scan.ts';
import type { CheckedBench } from '../checked-bench.ts';

/** The bus of the properties that are not about buses: the quickest to simulate. */
export const HOME_BUS: BusName = '6800-8';

export const codesOf = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));

/** The start of a program that has lit the glass, the right way up and writing to the right. */
export function started(module: string, bus: BusName = HOME_BUS): Composer {
  const host = new Composer(module, bus).set({ ID: 1 });
  turnUpright(host);
  lightUp(host);
  return host;
}

/** Waits, if need be, so that the next frame falls into the second half of a blink period. */
export function intoBlinkPhase(bench: CheckedBench): CheckedBench {
  const { clocks, chip } = bench.watch.shadow;
  const halves = (clocks + 2 * frameClocksOf(chip.timing())) / chip.blinkClocks;
  const begins = (Math.floor(halves) | 1) * chip.blinkClocks;
  return bench.wait((Math.max(begins - clocks, 0) * 1e9) / bench.board.oscillatorHz);
}
