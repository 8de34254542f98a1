import { type Builder, merge, type Signal } from '../sim/index.ts';

type Bundle = Record<string, Signal>;

/** Why the oscillator's side may read the host's settings as they are. */
export const SETTINGS_CROSS =
  'Only a transfer changes these, and what is scanned wrongly just then is right in the next frame.';

/** Drives each output of a module that is still free from the one block output of the same name. */
export function forward(m: Builder, io: Bundle, ...blocks: Bundle[]): void {
  const isFree = (name: string) => io[name]?.direction === 'output' && !io[name].driver;
  const offers = blocks.map((block) => Object.fromEntries(Object.entries(block).filter(([name]) => isFree(name))));
  for (const [name, source] of Object.entries(merge(...offers) as Bundle)) m.assign(io[name], source);
}
