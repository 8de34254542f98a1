import { COLUMNS } from '../../../../rtl/winstar/address-counter.ts';
import { watchAddresses } from '../addresses.ts';
import { DarknessMonitor } from '../darkness.ts';
import { Ink } from '../ink.ts';
import type { Witness } from '../witness.ts';
import { byteAt, hex, placeOf, since } from '../wording.ts';
import { watchOled0010 } from './oled0010.ts';
import { lightingWith, watchStaleRam } from './picture.ts';
import { watchRs0012 } from './rs0012.ts';

const COLUMN_RULE = `in graphic mode the columns are 0 to ${COLUMNS - 1}, so send 80h to ${hex(0x80 + COLUMNS - 1)}`;

/** The monitors of the OLED-0010 and the RS0012: first each chip's own, then those of their common core. */
export function watchWinstar(witness: Witness): void {
  const ink = new Ink(witness);
  const switches = witness.board.module.chip === 'oled0010' ? watchOled0010(witness) : watchRs0012(witness, ink);
  watchAddresses(witness, () => COLUMN_RULE);
  watchInstructions(witness);
  watchStaleRam(witness, ink);
  new DarknessMonitor(witness, ink, lightingWith(switches));
}

function watchInstructions(witness: Witness): void {
  const { read } = witness;

  witness.on('WRITE_RAM', (sent) => {
    if (witness.last('ENTRY_MODE')) return;
    witness.warn('entry-mode-unset', 0, () => {
      const cause = `no Entry Mode Set came before it and the ${witness.board.profile.label} starts with I/D=0`;
      return `the data at ${placeOf(sent)} runs from right to left, because ${cause}, unlike an HD44780; send 06h first`;
    });
  });

  witness.on('FUNCTION_SET', (sent) => {
    const wasTwoLines = ((witness.last('FUNCTION_SET')?.byte ?? 0) >> 3) & 1;
    if (read('core.modes.N') === wasTwoLines || !read('core.modes.D')) return;
    witness.warn('function-set-while-on', 0, () => {
      const fault = `${byteAt(sent)} changed N with the display on ${since(witness.last('DISPLAY_CONTROL'))}`;
      return `${fault}, which is forbidden and swaps the rows at random on real parts; send 08h before it and 0Ch after`;
    });
  });

  witness.on('CGRAM_ADDRESS', (sent) => {
    if (!read('core.modes.GC') || sent.byte <= 0x41) return;
    witness.warn('address-out-of-range', 'page', () => {
      const cause = `graphic mode is on ${since(witness.last('GRAPHIC_MODE'))} and has two pages`;
      return `${byteAt(sent)} names page ${sent.byte & 0x3f}, but ${cause}; send 40h or 41h`;
    });
  });
}
