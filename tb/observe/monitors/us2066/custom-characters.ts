import { characterAt } from '../../../../rtl/fonts/charmaps.ts';
import type { Us2066State } from '../../../board/chips/us2066-state.ts';
import type { Ink } from '../ink.ts';
import type { Sent, Witness } from '../witness.ts';
import { binary, byteAt, hex, since } from '../wording.ts';
import { inExtendedSet } from './command-sets.ts';

const CAUSE = 'hidden';

/** `cgram-disabled`. The ROM has characters of its own at these codes, so there must be a sign that CGRAM was meant. */
export function watchCustomCharacters(witness: Witness<Us2066State>, ink: Ink): void {
  const { chip } = witness;
  let isTold = false;

  const isHidden = ({ byte }: Sent) => {
    if (byte >= 16) return false;
    const customCodes = chip.customCodes();
    // Keeping some of CGRAM but not its repeat at 08h is a choice for the ROM's characters there.
    if (byte < customCodes || (byte >= 8 && customCodes > 0)) return false;
    return ink.isDrawn(byte) || (byte < 8 && characterAt(chip.fontTable(), byte) === ' ');
  };
  const warn = (sent: Sent) => {
    const explain = () => {
      const OPR = `OPR is ${binary(chip.OPR(), 2)} ${since(witness.last('FUNCTION_SELECTION_B'))}`;
      const cure = inExtendedSet(witness, `72h, the data byte ${hex(Math.min(chip.ROM(), 2) << 2)}, and`);
      return `the code ${byteAt(sent)} shows the ROM's character, not CGRAM's, because ${OPR} (table 4-6); send ${cure}`;
    };
    witness.warn('cgram-disabled', CAUSE, explain, sent);
    isTold = true;
  };

  witness.on('WRITE_RAM', (sent) => sent.found.ram === 'DDRAM' && isHidden(sent) && warn(sent));
  // The pattern may have been drawn, or OPR changed, after the code was written.
  witness.onFinish(() => {
    const hidden = isTold ? undefined : ink.in('DDRAM').find(isHidden);
    if (hidden) warn(hidden);
  });
}
