import { type Builder, concat, mux } from '../../../sim/index.ts';
import type { Mounted } from '../chips/profile.ts';

/** Room for a row's characters, which are at most 42, for 32 rows, and for two frames. */
export const [PLACES, ROWS, BANKS] = [64, 32, 2];

/** Builds, on a board, the recorder of what the scan pipeline fetches. One bank fills while the other's frame ends. */
export function recordFetches(m: Builder, scan: Mounted['scan']): void {
  const fetched = m.memory('fetched', { width: 21, depth: BANKS * ROWS * PLACES });
  const bank = m.reg('fetch_bank', 1);
  const place = m.reg('fetch_place', 6);
  const about = concat(m.wire('spills', 1, scan.spills), m.wire('scroll', 6, scan.scroll), scan.dots, scan.code);
  const entry = m.crossing('fetch_entry', about, 'quasi-static', 'It is recorded just as the scan takes it.');
  m.when(scan.take, () => {
    m.write(fetched, concat(bank, scan.row, place), entry);
    m.next(place, place.add(1));
  });
  m.when(scan.rowEnd, () => {
    m.next(place, 0);
    m.next(bank, mux(scan.restart, bank.not(), bank));
  });
}

/** The fields of an entry. */
export const codeOf = (entry: number) => entry & 0xff;
export const dotsOf = (entry: number) => (entry >> 8) & 0x3f;
export const scrollOf = (entry: number) => (entry >> 14) & 0x3f;
export const spills = (entry: number) => entry >> 20;
