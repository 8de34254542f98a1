import { Backpack } from '../../board/backpack.ts';
import type { Board } from '../../board/board.ts';
import { BackpackHost } from './backpack-host.ts';
import type { Host, HostOptions } from './host.ts';
import { I2cHost, STANDARD_MODE_HZ } from './i2c-host.ts';
import { ParallelHost } from './parallel-host.ts';
import { Us2066SerialHost, WinstarSerialHost } from './serial-host.ts';

const SERIAL_HOSTS = { 'start-byte': Us2066SerialHost, 'rs-rw': WinstarSerialHost };

export function hostFor(board: Board, options: HostOptions): Host {
  if (board.connector instanceof Backpack)
    return new BackpackHost(board, { ...options, clockHz: options.clockHz ?? STANDARD_MODE_HZ });
  if (board.bus === 'i2c') return new I2cHost(board, options);
  if (board.bus !== 'spi') return new ParallelHost(board, options);
  return new SERIAL_HOSTS[board.profile.serialFraming](board, options);
}
