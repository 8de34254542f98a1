import type { Witness } from './witness.ts';
import { byteAt, hex, placeOf } from './wording.ts';

/** `address-out-of-range`. `rule` gives the addresses that exist in the present mode; it is also the cause. */
export function watchAddresses(witness: Witness, rule: () => string): void {
  /** The pointer's present excursion has been reported. */
  let isTold = false;

  witness.onTransfer((sent) => {
    const { op, found } = sent;
    const { address, cell } = witness.pointer;
    if (op === 'DDRAM_ADDRESS' && cell === undefined) {
      witness.warn('address-out-of-range', rule(), () => {
        return `${byteAt(sent)} set the address ${hex(address)}, where writes are lost; ${rule()}`;
      });
      isTold = true;
    } else if ((op === 'WRITE_RAM' || op === 'READ_RAM') && found.cell === undefined && !isTold) {
      witness.warn('address-out-of-range', rule(), () => {
        const fault = `the data at ${placeOf(sent)} was lost, because a change of mode left the address at`;
        return `${fault} ${hex(found.address)}; ${rule()}`;
      });
      isTold = true;
    }
    if (cell !== undefined) isTold = false;
  });
}
