import type { Oled0010State } from '../../../board/chips/winstar-state.ts';
import { OLED0010_BUSY } from '../busy-times.ts';
import type { MonitorContext } from '../context.ts';
import type { Switch } from '../darkness.ts';
import { type Prohibition, watchProhibitions } from '../forbidden.ts';
import { Scoreboard } from '../scoreboard.ts';
import { byteAt, hex, since } from '../wording.ts';
import { watchCore } from './core.ts';
import { watchWaits } from './waits.ts';

const PROHIBITIONS: Prohibition<Oled0010State>[] = [
  {
    op: 'RETURN_HOME',
    applies: (byte) => byte === 0x03,
    message: 'sets DB0 of Return Home, a test bit that must stay 0',
    tolerated: 'Shipped drivers do the same, and real parts take it as Return Home; send 02h',
  },
  {
    op: 'FUNCTION_SET',
    applies: (byte, { board, chip }) => (byte & 1) === 1 && board.bus !== 'spi' && !chip.DL(),
    message: 'selects FT=01 or 11, which is forbidden on a 4-bit bus',
    tolerated: 'Shipped drivers do the same on real parts; to be safe, use FT=00 or 10',
  },
];

const CONVERTER: Switch<Oled0010State> = {
  isOff: ({ chip }) => !chip.PWR(),
  explain: (context) => {
    const cure = hex(0x17 | (context.chip.GC() << 3));
    return `the DC-DC converter is off (PWR=0) ${since(context.last('GRAPHIC_MODE'))}; send ${cure}`;
  },
};

export function watchOled0010(context: MonitorContext<Oled0010State>): void {
  const scoreboard = new Scoreboard(context);
  watchWaits(context, OLED0010_BUSY);
  watchProhibitions(context, PROHIBITIONS);
  context.on('UNDEFINED', (sent) => {
    context.warn('undefined-command', sent.byte, () => {
      const rule = 'its low two bits must be 00 to shift, or 11 to set G/C and PWR';
      return `${byteAt(sent)} did nothing, because ${rule}; send ${hex(sent.byte & ~3)} or ${hex(sent.byte | 3)}`;
    });
  });
  watchCore(context, scoreboard, [CONVERTER]);
}
