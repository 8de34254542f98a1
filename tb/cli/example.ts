import { busOf, moduleNamed } from '../board/chips/modules.ts';
import { exampleFor } from '../stimulus/corners/example.ts';
import type { BenchFlags } from './flags.ts';

export function example(flags: Pick<BenchFlags, 'module' | 'bus'>): void {
  const module = moduleNamed(flags.module);
  process.stdout.write(exampleFor(module, busOf(module, flags.bus)));
}
