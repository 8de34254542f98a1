import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { I2cHost } from '../../../bench/hosts/i2c-host.ts';
import { BUS_PINS, type BusName, idleLevels, isFourBit, PIN } from '../../../board/pins.ts';
import type { Move } from '../../../reference/generators/composer.ts';
import { portableMoves, upTo } from '../../../reference/generators/moves.ts';
import { play } from '../../../reference/generators/program.ts';
import { compose, shortPlans } from '../../../reference/generators/programs.ts';
import { referenceModule } from '../../../reference/modules.ts';
import { TRAITS } from '../../../reference/traits.ts';
import type { CheckedBench } from '../checked-bench.ts';
import type { Property } from '../verify.ts';
import { codesOf, started } from './common.ts';

/** A pin changes, and so many nanoseconds pass. The number picks the pin. */
type Glitch = [pin: number, holdNs: number];

/** Clocks and strobes come up most often, or noise would seldom make a byte. */
const noisyPins = (bus: BusName) => {
  const pins = BUS_PINS[bus].filter((pin) => pin !== 'sdo');
  const often = pins.filter((pin) => ['e', 'rw', 'scl', 'sclk'].includes(pin));
  return [...pins, ...pins.filter((pin) => pin !== 'res' && pin !== 'cs'), ...Array(6).fill(often).flat()];
};

function makeNoise(bench: CheckedBench, glitches: Glitch[]): void {
  const { board, host } = bench;
  const pins = noisyPins(board.bus);
  // Noise would hardly ever hit upon the I²C address, so it falls into a transfer that is under way.
  if (host instanceof I2cHost) host.send(board.address, []);
  else bench.pins({ cs: 0 });
  for (const [index, holdNs] of glitches) {
    const pin: keyof typeof PIN = pins[index % pins.length];
    bench.pins({ [pin]: board.hostPins & PIN[pin] ? 0 : 1 }).wait(1 + holdNs);
    // A reset or a lost chip select is a short pulse, or it would mask the noise that follows.
    if (pin === 'res' || pin === 'cs') bench.pins({ [pin]: pin === 'res' ? 1 : 0 }).wait(1);
  }
  for (const pin of BUS_PINS[board.bus]) bench.pins({ [pin]: idleLevels(board.bus) & PIN[pin] ? 1 : 0 }).wait(1000);
}

/** Without a reset pin: five zeros, the width of the bus, and every setting that a start-up relies on. */
function resynchronise(bench: CheckedBench): void {
  const { bus } = bench.board;
  if (isFourBit(bus)) for (const nibble of [0, 0, 0, 0, 0, 2]) bench.nibble(nibble);
  if (bus.endsWith('-8')) bench.command(0x00, 0x00, 0x00, 0x00, 0x00, 0x20, 0x30, 0x00);
  bench.command(isFourBit(bus) ? 0x20 : 0x30, 0x08, 0x17, 0x02);
}

export function recoversFromNoise(module: string): Property<[Move[], Glitch[]]> {
  const { buses, chip } = referenceModule(module);
  const glitches = fc.array(fc.tuple(upTo(999), upTo(3000)), { maxLength: 300, size: 'max' });
  return {
    name: 'recovers from any noise on its pins',
    runs: 3,
    cases: fc.tuple(shortPlans(portableMoves(module)), fc.noBias(glitches)),
    goals: buses.map((bus) => `noise made a byte on ${bus}`).filter((goal) => !/i2c|spi/.test(goal)),
    check([plan, glitches], lab) {
      for (const bus of buses) {
        const bench = play(lab.open({ module, bus, pace: false }), compose(module, bus, plan).steps);
        let isNoisy = true;
        bench.board.onTransfer(() => isNoisy && lab.reach(`noise made a byte on ${bus}`));
        makeNoise(bench, glitches);
        isNoisy = false;

        const startUp = started(module, bus).command(0x01).data(codesOf('Recovered'));
        // The first step of a 4-bit start-up is the lone nibble that `resynchronise` has already sent.
        const steps = startUp.steps.filter(({ op }) => op !== 'nibble' || !TRAITS[chip].resynchronises);
        if (TRAITS[chip].resynchronises) resynchronise(bench);
        else bench.reset();
        const { pixels, text } = startUp.reference.frame();
        const frame = play(bench, steps).frame();
        deepStrictEqual({ pixels: frame.pixels, text: frame.text }, { pixels, text });
      }
    },
  };
}
