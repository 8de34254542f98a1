import { COLUMNS } from '../../../../rtl/winstar/address-counter.ts';
import type { WinstarState } from '../../../board/chips/winstar-state.ts';
import { watchAddresses } from '../addresses.ts';
import type { MonitorContext } from '../context.ts';
import type { Switch } from '../darkness.ts';
import { watchGlass } from '../glass.ts';
import type { Scoreboard } from '../scoreboard.ts';
import { byteAt, hex, placeOf, since } from '../wording.ts';
import { watchClear } from './clear.ts';
import { watchCorners } from './corners.ts';
import { watchFunctionSet } from './function-set.ts';
import { watchGraphics } from './graphics.ts';
import { lightingWith } from './picture.ts';
import { watchTextAsDots } from './text-as-dots.ts';

const COLUMN_RULE = `in graphic mode the columns are 0 to ${COLUMNS - 1}, so send 80h to ${hex(0x80 + COLUMNS - 1)}`;

/** The monitors of what the OLED-0010 and the RS0012 share. `switches` are the chip's own reasons for dark glass. */
export function watchCore<State extends WinstarState>(
  context: MonitorContext<State>,
  scoreboard: Scoreboard,
  switches: Switch<State>[],
): void {
  watchAddresses(context, () => COLUMN_RULE);
  watchInstructions(context);
  watchFunctionSet(context);
  watchCorners(context);
  watchClear(context);
  watchTextAsDots(context);
  watchGraphics(context, scoreboard);
  watchGlass(context, scoreboard, lightingWith(switches));
}

function watchInstructions(context: MonitorContext<WinstarState>): void {
  const { chip } = context;

  context.on('WRITE_RAM', (sent) => {
    if (context.last('ENTRY_MODE') || context.causes.explain('no entry mode', sent.timeNs)) return;
    context.warn('entry-mode-unset', 0, () => {
      const cause = `no Entry Mode Set came before it and the ${context.board.profile.label} starts with I/D=0`;
      return `the data at ${placeOf(sent)} runs from right to left, because ${cause}, unlike an HD44780; send 06h first`;
    });
  });

  context.on('CGRAM_ADDRESS', (sent) => {
    if (!chip.GC() || sent.byte <= 0x41) return;
    context.warn('address-out-of-range', 'page', () => {
      const cause = `graphic mode is on ${since(context.last('GRAPHIC_MODE'))} and has two pages`;
      return `${byteAt(sent)} names page ${sent.byte & 0x3f}, but ${cause}; send 40h or 41h`;
    });
  });
}
