import type { Builder, Signal } from '../sim/index.ts';

/** Drives each output of a module that is still free from the block output of the same name. */
export function forward(m: Builder, io: Record<string, Signal>, sources: Record<string, Signal>): void {
  for (const [name, port] of Object.entries(io)) {
    if (port.direction === 'output' && !port.driver && name in sources) m.assign(port, sources[name]);
  }
}
