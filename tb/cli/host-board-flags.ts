import type { Command } from 'commander';
import { type HeldLevel, parseHeldLevels } from '../stimulus/host-board/held-levels.ts';
import { option, parseAddress } from './flags.ts';

/** The rest of the board, for a host that runs. */
export const withHostBoardFlags = (command: Command) =>
  command
    .addOption(
      option<HeldLevel[]>(
        '--input <pin=level[@time]>',
        'hold a pin of the host at 0, 1 or a voltage, such as 7=0@1.5s; repeatable',
        (text, earlier = []) => [...earlier, ...parseHeldLevels(text)],
      ),
    )
    .addOption(
      option<number[]>(
        '--device <hex>',
        'add an I²C chip with 256 registers at this address; repeatable',
        (text, earlier = []) => [...earlier, ...text.split(',').map(parseAddress)],
      ),
    );
