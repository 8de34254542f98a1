/** Why the glass of an OLED-0010 or RS0012 is dark, or may differ from a real one. */
import type { WinstarState } from '../../../board/chips/winstar-state.ts';
import { isLit, type Lighting, type Switch } from '../darkness.ts';
import type { Ink } from '../ink.ts';
import type { Sent, Witness } from '../witness.ts';
import { byteAt, hex, placeOf, since } from '../wording.ts';

const DISPLAY: Switch<WinstarState> = {
  isOff: ({ chip }) => !chip.D(),
  explain: (witness) => `the display is off ${since(witness.last('DISPLAY_CONTROL'))}; send 0Ch`,
};

export const lightingWith = <State extends WinstarState>(others: readonly Switch<State>[]): Lighting<State> => ({
  display: DISPLAY,
  others,
  whyBeyondGlass,
});

function whyBeyondGlass(witness: Witness<WinstarState>, sent: Sent): string {
  const { chip, board } = witness;
  const { columns, rows, cellWidth } = board.module.geometry;
  if (board.reader('legible')() === 0 && sent.found.ram === 'DDRAM')
    return 'the picture is remapped, so put that right first';
  if (sent.found.ram === 'graphic RAM')
    return `it shows the columns from 0 to ${Math.min(columns, 20) * cellWidth - 1}`;
  if (chip.shift()) return 'the display is shifted, and on this chip only 02h undoes that, not Clear Display';

  const clear = witness.last('CLEAR_DISPLAY');
  const addressNs = Math.max(...(['DDRAM_ADDRESS', 'RETURN_HOME'] as const).map((op) => witness.last(op)?.timeNs ?? 0));
  if (clear && addressNs < clear.timeNs && clear.timeNs < sent.timeNs && clear.found.address !== 0) {
    const cause = `Clear Display at ${placeOf(clear)} left the address at ${hex(clear.found.address)}`;
    return `${cause}, as this chip does not bring it home; send 02h after 01h`;
  }
  if (!chip.N() && rows > 1 && sent.found.address >= 0x40) {
    return `the chip is in 1-line mode ${since(witness.last('FUNCTION_SET'))}; set N=1 in Function Set`;
  }
  const length = rows > 2 ? 2 * columns : columns;
  const lines = [0x00, 0x40].slice(0, rows).map((start) => `${hex(start)}–${hex(start + length - 1)}`);
  return `it shows ${lines.join(' and ')}`;
}

/** The model keeps the two modes' RAMs apart. No source says that the chips do. */
export function watchStaleRam(witness: Witness<WinstarState>, ink: Ink): void {
  let change: Sent | undefined;
  witness.on('GRAPHIC_MODE', (sent) => {
    if ((sent.found.ram === 'graphic RAM') !== (ink.shownRam === 'graphic RAM')) change = sent;
  });
  witness.onFinish((frame) => {
    if (!change || !isLit(frame)) return;
    const [oldest] = ink.in(ink.shownRam);
    if (!oldest || oldest.timeNs > change.timeNs) return;
    const fault = `the picture relies on ${byteAt(oldest)}, written before ${byteAt(change)} changed the mode`;
    const explain = () => `${fault}, and real parts may not keep it; after a change of mode send 01h and draw again`;
    witness.warn('picture-remapped', 'stale', explain, change);
  });
}
