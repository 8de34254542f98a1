// What a reset must undo, however short it is and whenever it comes.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { I2cHost } from '../../../bench/hosts/i2c-host.ts';
import { is8080 } from '../../../board/pins.ts';
import { play } from '../../../reference/generators/program.ts';
import { referenceModule } from '../../../reference/modules.ts';
import { range } from '../../../reference/scan.ts';
import type { Property } from '../verify.ts';
import { HOME_BUS, started } from './common.ts';

const PAUSE_NS = 1000;

export function resetsAtAnyMoment(module: string): Property<number> {
  const { buses } = referenceModule(module);
  return {
    name: 'starts afresh after a reset at any moment',
    runs: 2,
    cases: fc.integer({ min: 1, max: 400 }),
    goals: [
      'the chip is busy for the execution time',
      ...buses.filter((bus) => bus !== 'spi').map((bus) => `bus ${bus}`),
    ],
    check(pulseNs, lab) {
      // The invariants judge the busy time, of which nothing may be left on its way between the clocks.
      const hurried = lab.open({ module, bus: HOME_BUS, pace: false });
      for (const delay of range(16)) {
        hurried.command(0x01).wait(delay * PAUSE_NS * 0.5);
        hurried.pins({ res: 0 }).wait(pulseNs).pins({ res: 1 }).wait('20us');
      }

      for (const bus of buses.filter((bus) => bus !== 'spi')) {
        const bench = play(lab.open({ module, bus }), started(module, bus).data([0x41]).steps);
        const { host, board } = bench;
        bench.pins({ res: 0 }).wait(pulseNs);
        const transfers: string[] = [];
        board.onTransfer(({ isRead, isData }) => {
          transfers.push(`${isRead ? 'read' : 'write'} ${isData ? 'data' : 'register'}`);
        });
        if (host instanceof I2cHost) {
          bench.pins({ res: 1 }).wait(PAUSE_NS);
          host.receive(board.address, 1);
          deepStrictEqual(transfers, ['read register']);
        } else {
          const [begin, end] = is8080(bus) ? [{ rw: 0 }, { rw: 1 }] : [{ rw: 0, e: 1 }, { e: 0 }];
          const spanning = [{ cs: 0, rs: 0, d: 0x80 }, begin, { res: 1 }, end, { cs: 1 }];
          for (const pins of spanning) bench.pins(pins).wait(PAUSE_NS);
          deepStrictEqual(transfers, []);
        }
      }
    },
  };
}
