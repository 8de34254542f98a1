import { HdlError } from './site.ts';
import type { Unsized } from './value.ts';

export function isUnsized(operand: unknown): operand is Unsized {
  return typeof (operand as Unsized | undefined)?.sized === 'function';
}

export function needsWidth(user: string): HdlError {
  return new HdlError(
    `${user} needs a width, and a table or a mux of plain numbers has none yet: name it with m.wire(name, width, value)`,
  );
}
