import type { ChipState } from '../../board/chips/state.ts';
import type { MonitorContext } from './context.ts';
import { DarknessMonitor, type Lighting } from './darkness.ts';
import type { Scoreboard } from './scoreboard.ts';
import { OffGlassMonitor } from './text/off-glass.ts';
import { watchTextAsCommands, watchTextInCgram } from './text/strays.ts';
import { watchUnwrittenCgram } from './unwritten.ts';

/** Holds the last frame against what the host wrote. The particular causes come first, and silence the general one. */
export function watchGlass<State extends ChipState>(
  context: MonitorContext<State>,
  scoreboard: Scoreboard,
  lighting: Lighting<State>,
): void {
  watchTextAsCommands(context);
  watchTextInCgram(context);
  watchUnwrittenCgram(context, scoreboard);
  new OffGlassMonitor(context, scoreboard, (sent) => lighting.whyBeyondGlass(context, sent));
  new DarknessMonitor(context, scoreboard, lighting);
}
