import type { MonitorContext, Sent } from '../context.ts';
import { isNonBlank } from '../scoreboard.ts';
import { Window } from '../text/window.ts';
import { hex, placeOf } from '../wording.ts';

const CURE = 'unlike an HD44780, this chip needs Return Home for that, so send 02h after 01h';

/** `address-not-reset`: Clear Display leaves the address and the shift, and the host wrote as if it did not. */
export function watchClear(context: MonitorContext): void {
  /** A Clear that no address command has followed. */
  let unaddressed: Sent | undefined;
  /** A Clear that left the display shifted, and the first text since that was placed as if it were not. */
  let shifted: { clear: Sent; window: Window; text?: Sent } | undefined;

  const judgeShift = () => {
    if (!shifted?.text) return;
    const { clear, text } = shifted;
    const fault = `the text at ${placeOf(text)} is out of place, because Clear Display at ${placeOf(clear)} did not undo the display shift`;
    context.warn('address-not-reset', 'shift', () => `${fault}; ${CURE}`, text);
  };

  context.on('CLEAR_DISPLAY', (clear) => {
    judgeShift();
    const window = new Window(context.board);
    unaddressed = clear.found.cell === 0 && clear.found.ram !== 'CGRAM' ? undefined : clear;
    shifted = window.isShifted && clear.found.ram !== 'graphic RAM' ? { clear, window } : undefined;
  });
  context.on(['DDRAM_ADDRESS', 'CGRAM_ADDRESS', 'RETURN_HOME'], () => {
    unaddressed = undefined;
  });
  // A host that goes on to move the glass may have drawn a hidden page.
  context.on(['RETURN_HOME', 'DISPLAY_SHIFT'], () => {
    shifted = undefined;
  });
  context.on('WRITE_RAM', (sent) => {
    const { ram, cell = 0 } = sent.found;
    if (ram !== 'CGRAM' && !isNonBlank(sent)) return;
    if (unaddressed) {
      warnOfAddress(context, unaddressed, sent);
      shifted = undefined;
    } else if (shifted && !shifted.text && ram === 'DDRAM') {
      shifted = shifted.window.showsUnshifted(cell) ? { ...shifted, text: sent } : undefined;
    }
    unaddressed = undefined;
  });
  context.onRestart(() => {
    unaddressed = shifted = undefined;
  });
  context.onFinish(judgeShift);
}

function warnOfAddress(context: MonitorContext, clear: Sent, sent: Sent): void {
  if (context.causes.explain('address kept', clear.timeNs, sent.timeNs)) return;
  context.warn('address-not-reset', 'address', () => {
    const { ram, address } = clear.found;
    const place = `${ram === 'DDRAM' ? '' : `${ram} `}address ${hex(address)}`;
    return `the data at ${placeOf(sent)} starts at the ${place}, because Clear Display at ${placeOf(clear)} did not reset AC; ${CURE}`;
  });
}
