import type { BusName } from '../../../board/pins.ts';
import { Composer } from '../composer.ts';
import { lightUp, turnUpright } from '../moves.ts';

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
