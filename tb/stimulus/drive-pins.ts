/** The pins of a host that sets the direction of each line by itself: a microcontroller, or a Linux board. */
import type { Bench } from '../bench/bench.ts';
import { isReading, isStrobing } from '../board/parallel-cycle.ts';
import { DATA, DATA_RELEASED, PIN } from '../board/pins.ts';

const SHARED_READ =
  'the host made only D7 an input for a status read, so it and the chip both drive the other data pins. ' +
  'Shipped drivers do the same, and real parts take it; to be safe, make all of them inputs before the strobe.';

/** The board takes the data pins as the host's or the chip's all together. In a status read, BF's pin decides. */
export function drivePins({ board, diagnostics }: Bench, levels: number, outputs: number): void {
  const { bus } = board.connector;
  const drivesData = (outputs & DATA) !== 0;
  const isShared = drivesData && isReading(bus, levels) && !(levels & PIN.rs) && !(outputs & PIN.d7);
  if (isShared && isStrobing(bus, levels) && !isStrobing(bus, board.hostPins)) {
    diagnostics.note('bus-contention', 'BF alone', () => SHARED_READ);
  }
  board.drive(drivesData && !isShared ? levels & ~DATA_RELEASED : levels | DATA_RELEASED);
}
