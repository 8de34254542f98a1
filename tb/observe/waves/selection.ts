import { matchesGlob } from '../../../sim/waves/probes.ts';
import { InputError, quote } from '../../input/input-error.ts';

interface Named {
  path: string;
}

/** Whether a trace fits one of the globs; without any, all do. A glob that fits nothing is refused. */
export function selectionOf(all: Named[], globs: readonly string[] = []): (trace: Named) => boolean {
  const chosen = new Set<string>();
  for (const glob of globs) {
    const fitting = all.filter(({ path }) => matchesGlob(path, glob));
    for (const { path } of fitting) chosen.add(path);
    if (fitting.length > 0) continue;
    const scopes = new Set(all.map(({ path }) => path.split('.')[0]));
    throw new InputError(`no signal fits the trace pattern ${quote(glob)}; paths start with ${[...scopes].join(', ')}`);
  }
  return ({ path }) => globs.length === 0 || chosen.has(path);
}
