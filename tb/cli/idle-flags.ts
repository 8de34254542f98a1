/** Flags that were given and changed nothing. Each gets a line on standard error, and the run goes on. */
import type { Board } from '../board/board.ts';
import { formatTime } from '../input/quantities.ts';
import type { BenchFlags, RunFlags } from './flags.ts';

export type BoardSetup = Pick<Board, 'module' | 'bus'>;

/** `setups` are all the boards that the flags served. */
export function tellIdleFlags({ io, address, backpack }: BenchFlags, setups: BoardSetup[]): void {
  if (setups.length === 0) return;
  const [{ module, bus }] = setups;
  if (io !== undefined && !setups.some(({ module }) => module.chip === 'us2066')) {
    tell(`--io changes nothing: only a US2066 has a choice of I/O supply, and ${module.name} has none`);
  }
  if (address !== undefined && !setups.some(({ bus }) => bus === 'i2c')) {
    const cure = backpack === undefined ? '' : "; a backpack's address is the value of --backpack";
    tell(`--address changes nothing: it is the chip's I²C address, and the chip's bus is ${bus}${cure}`);
  }
}

export function tellLateStart({ from }: RunFlags, endNs: number): void {
  if (from === undefined || from < endNs) return;
  tell(
    `--from ${formatTime(from)} is past the end of the run, at ${formatTime(endNs)}, so only the last values are saved`,
  );
}

const tell = (line: string) => console.error(`oled-rtl: ${line}`);
