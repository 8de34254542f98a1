import type { ChipState } from '../../board/chips/state.ts';
import type { MonitorContext } from './context.ts';
import { DarknessMonitor, type Lighting } from './darkness.ts';
import type { Scoreboard } from './scoreboard.ts';
import { TextAsCommandsMonitor } from './text/as-commands.ts';
import { TextInCgramMonitor } from './text/in-cgram.ts';
import { watchLeftwards } from './text/leftwards.ts';
import { OffGlassMonitor } from './text/off-glass.ts';
import { watchUnwrittenCgram } from './unwritten.ts';

/** Holds the last frame against what the host wrote. The particular causes come first, and silence the general one. */
export function watchGlass<State extends ChipState>(
  context: MonitorContext<State>,
  scoreboard: Scoreboard,
  lighting: Lighting<State>,
  otherCommands?: readonly number[],
): void {
  new TextAsCommandsMonitor(context, otherCommands);
  new TextInCgramMonitor(context);
  watchLeftwards(context, scoreboard);
  watchUnwrittenCgram(context, scoreboard);
  new OffGlassMonitor(context, scoreboard, (sent) => lighting.whyBeyondGlass(context, sent));
  new DarknessMonitor(context, scoreboard, lighting);
}
