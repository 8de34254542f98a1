import { DDRAM_CELLS } from '../../../rtl/us2066/lines.ts';
import { COLUMNS } from '../../../rtl/winstar/address-counter.ts';

export type Ram = 'DDRAM' | 'CGRAM' | 'graphic RAM';

/** Where the next data byte goes. */
export interface Pointer {
  ram: Ram;
  /** AC, which is the column in graphic mode. */
  address: number;
  /** The byte of that RAM, or undefined if the address has none. */
  cell: number | undefined;
}

type Read = (path: string) => number;

export function us2066Pointer(read: Read): Pointer {
  const address = read('address.AC');
  if (read('address.in_cgram')) return { ram: 'CGRAM', address, cell: address };
  const cell = read('map.cursor_cell');
  return { ram: 'DDRAM', address, cell: cell < DDRAM_CELLS ? cell : undefined };
}

export function winstarPointer(read: Read): Pointer {
  const address = read('core.address.AC');
  if (read('core.modes.GC')) {
    const cell = address < COLUMNS ? read('core.address.page') * COLUMNS + address : undefined;
    return { ram: 'graphic RAM', address, cell };
  }
  if (read('core.address.in_cgram')) return { ram: 'CGRAM', address, cell: address & 0x3f };
  return { ram: 'DDRAM', address, cell: address };
}
