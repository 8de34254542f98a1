import { HdlError } from './site.ts';
import type { Operand } from './value.ts';

type Bundle = Record<string, Operand>;
type Merged<Bundles> = Bundles extends [infer First, ...infer Rest] ? First & Merged<Rest> : unknown;

/** One bundle made of several. A spread would let the last of two namesakes win in silence; this refuses them. */
export function merge<Bundles extends Bundle[]>(...bundles: Bundles): Merged<Bundles> {
  const merged = new Map<string, Operand>();
  for (const [name, value] of bundles.flatMap(Object.entries)) {
    const earlier = merged.get(name) ?? value;
    if (earlier !== value)
      throw new HdlError(`two bundles offer ${name}: ${earlier} and ${value}; connect one by name`);
    merged.set(name, value);
  }
  return Object.fromEntries(merged) as Merged<Bundles>;
}
