import type { Board } from '../../board/board.ts';
import type { Host, HostOptions } from './host.ts';
import { I2cHost } from './i2c-host.ts';
import { ParallelHost } from './parallel-host.ts';
import { Us2066SerialHost, WinstarSerialHost } from './serial-host.ts';

export function hostFor(board: Board, options: HostOptions): Host {
  if (board.bus === 'i2c') return new I2cHost(board, options);
  if (board.bus !== 'spi') return new ParallelHost(board, options);
  return board.module.chip === 'us2066' ? new Us2066SerialHost(board, options) : new WinstarSerialHost(board, options);
}
