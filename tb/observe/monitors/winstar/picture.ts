/** Why the glass of an OLED-0010 or RS0012 is dark. */
import type { WinstarState } from '../../../board/chips/winstar-state.ts';
import type { MonitorContext, Sent } from '../context.ts';
import type { Lighting, Switch } from '../darkness.ts';
import { Window } from '../text/window.ts';
import { hex, since } from '../wording.ts';

const DISPLAY: Switch<WinstarState> = {
  isOff: ({ chip }) => !chip.D(),
  explain: (context) => `the display is off ${since(context.last('DISPLAY_CONTROL'))}; send 0Ch`,
};

export const lightingWith = <State extends WinstarState>(others: readonly Switch<State>[]): Lighting<State> => ({
  display: DISPLAY,
  others,
  whyBeyondGlass,
});

function whyBeyondGlass(context: MonitorContext<WinstarState>, sent: Sent): string {
  const { chip, board } = context;
  const { lines, height, masterDots } = board.module.glass;
  if (sent.found.ram === 'graphic RAM')
    return `it shows the columns from 0 to ${masterDots - 1}${height > 8 ? '' : ' of page 0'}`;
  if (chip.shift()) return 'the display is shifted, and on this chip only 02h undoes that, not Clear Display';

  const clearNs = context.last('CLEAR_DISPLAY')?.timeNs ?? 0;
  const addressNs = Math.max(context.last('DDRAM_ADDRESS')?.timeNs ?? 0, context.last('RETURN_HOME')?.timeNs ?? 0);
  if (addressNs < clearNs && clearNs < sent.timeNs)
    return 'Clear Display does not bring the address home, so send 02h after 01h';
  if (!chip.N() && lines > 1 && sent.found.address >= 0x40) {
    const cure = hex((context.last('FUNCTION_SET')?.byte ?? 0x30) | 0x08);
    return `the chip is in 1-line mode ${since(context.last('FUNCTION_SET'))}; set N=1 in Function Set, as with ${cure}`;
  }
  return new Window(board).describe();
}
