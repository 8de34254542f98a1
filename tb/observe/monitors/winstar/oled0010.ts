import type { Switch } from '../darkness.ts';
import { type Prohibition, watchProhibitions } from '../forbidden.ts';
import type { Witness } from '../witness.ts';
import { byteAt, hex, since } from '../wording.ts';
import { type Waits, watchWaits } from './waits.ts';

const WAITS: Waits = {
  powerOnNs: 10_000_000,
  powerOnRule: 'the chip is still initialising itself',
  powerOnClocks: 2500,
  clear: { clocks: 1550, field: 'real parts clear in 1 to 2 ms' },
};

const PROHIBITIONS: Prohibition[] = [
  {
    op: 'RETURN_HOME',
    applies: (byte) => byte === 0x03,
    message: 'sets DB0 of Return Home, a test bit that must stay 0; send 02h',
  },
  {
    op: 'FUNCTION_SET',
    applies: (byte, { board, read }) => (byte & 1) === 1 && board.bus !== 'spi' && !read('core.modes.DL'),
    message: 'selects FT=01 or 11, which is forbidden on a 4-bit bus, though real drivers do it; use FT=00 or 10',
  },
];

const CONVERTER: Switch = {
  isOff: ({ read }) => !read('decoder.PWR'),
  explain: (witness) => {
    const cure = hex(0x17 | (witness.read('core.modes.GC') << 3));
    return `the DC-DC converter is off (PWR=0) ${since(witness.last('GRAPHIC_MODE'))}; send ${cure}`;
  },
};

/** Watches what only the OLED-0010 has, and returns its own reasons for dark glass. */
export function watchOled0010(witness: Witness): Switch[] {
  watchWaits(witness, WAITS);
  watchProhibitions(witness, PROHIBITIONS);
  witness.on('UNDEFINED', (sent) => {
    witness.warn('undefined-command', sent.byte, () => {
      const rule = 'its low two bits must be 00 to shift, or 11 to set G/C and PWR';
      return `${byteAt(sent)} did nothing, because ${rule}; send ${hex(sent.byte & ~3)} or ${hex(sent.byte | 3)}`;
    });
  });
  return [CONVERTER];
}
