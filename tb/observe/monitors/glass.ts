import type { ChipState } from '../../board/chips/state.ts';
import { DarknessMonitor, type Lighting } from './darkness.ts';
import type { Ink } from './ink.ts';
import { OffGlassMonitor } from './text/off-glass.ts';
import { watchTextAsCommands, watchTextInCgram } from './text/strays.ts';
import { watchUnwrittenCgram } from './unwritten.ts';
import type { Witness } from './witness.ts';

/** Holds the last frame against what the host wrote. The particular causes come first, and silence the general one. */
export function watchGlass<State extends ChipState>(
  witness: Witness<State>,
  ink: Ink,
  lighting: Lighting<State>,
): void {
  watchTextAsCommands(witness);
  watchTextInCgram(witness);
  watchUnwrittenCgram(witness, ink);
  new OffGlassMonitor(witness, ink, (sent) => lighting.whyBeyondGlass(witness, sent));
  new DarknessMonitor(witness, ink, lighting);
}
