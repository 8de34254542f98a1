import { characterAt } from '../../../../rtl/fonts/charmaps.ts';
import type { Us2066State } from '../../../board/chips/us2066-state.ts';
import type { MonitorContext, Sent } from '../context.ts';
import type { Scoreboard } from '../scoreboard.ts';
import { binary, byteAt, hex, since } from '../wording.ts';
import { inExtendedSet } from './command-sets.ts';

const CAUSE = 'hidden';

/** `cgram-disabled`. The ROM has characters of its own at these codes, so there must be a sign that CGRAM was meant. */
export function watchCustomCharacters(context: MonitorContext<Us2066State>, scoreboard: Scoreboard): void {
  const { chip } = context;
  let isTold = false;

  const isHidden = ({ byte }: Sent) => {
    if (byte >= 16) return false;
    const customCodes = chip.customCodes();
    // Keeping some of CGRAM but not its repeat at 08h is a choice for the ROM's characters there.
    if (byte < customCodes || (byte >= 8 && customCodes > 0)) return false;
    return scoreboard.isDrawn(byte) || (byte < 8 && characterAt(chip.fontTable(), byte) === ' ');
  };
  const warn = (sent: Sent) => {
    const explain = () => {
      const OPR = `OPR is ${binary(chip.OPR(), 2)} ${since(context.last('FUNCTION_SELECTION_B'))}`;
      const cure = inExtendedSet(context, `72h, the data byte ${hex(Math.min(chip.ROM(), 2) << 2)}, and`);
      return `the code ${byteAt(sent)} shows the ROM's character, not CGRAM's, because ${OPR} (table 4-6); send ${cure}`;
    };
    context.warn('cgram-disabled', CAUSE, explain, sent);
  };

  context.on('WRITE_RAM', (sent) => {
    if (sent.found.ram !== 'DDRAM' || !isHidden(sent)) return;
    warn(sent);
    isTold = true;
  });
  // The pattern may have been drawn, or OPR changed, after the code was written.
  context.onFinish(() => {
    const hidden = isTold ? undefined : scoreboard.in('DDRAM').find(isHidden);
    if (hidden) warn(hidden);
  });
}
