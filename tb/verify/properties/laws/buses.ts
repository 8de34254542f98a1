import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { Composer, type Move } from '../../../reference/generators/composer.ts';
import { portableMoves, upTo } from '../../../reference/generators/moves.ts';
import { type Program, play } from '../../../reference/generators/program.ts';
import { compose, shortPlans } from '../../../reference/generators/programs.ts';
import { wireMoves } from '../../../reference/generators/wire-moves.ts';
import { referenceModule } from '../../../reference/modules.ts';
import { TRAITS } from '../../../reference/traits.ts';
import type { Property } from '../verify.ts';

interface HostTiming {
  /** The bus runs at the datasheet's fastest, over this. */
  slowdown: number;
  /** The pauses that are added between changes of the pins, in turn. They fit the RS0012's longest data hold time. */
  pausesNs: number[];
  /** When the host begins, which sets its phase to the oscillator. */
  startNs: number;
}

const timings = fc.record<HostTiming>({
  slowdown: fc.integer({ min: 1, max: 8 }),
  pausesNs: fc.array(upTo(600), { minLength: 1, maxLength: 7 }),
  startNs: upTo(4000),
});

/** The slowest of any chip's fastest clocks on each kind of bus. */
const clockOf = (bus: string) => (bus === 'i2c' ? 400_000 : 1_000_000);

const SLOW_EFFECTS = ['fadeMode', 'B', 'BW', 'BE'];

/** Blinking and fading depend on how long the program took. */
const holdStill: Move = (host) =>
  host.set(Object.fromEntries(SLOW_EFFECTS.filter((name) => name in host.registers).map((name) => [name, 0])));

export function everyBusAgrees(module: string): Property<[Program[], HostTiming[]]> {
  const { buses } = referenceModule(module);
  // Five zero nibbles, as in 80h 00h 00h, mean something else on the OLED-0010's 4-bit buses.
  const isPortable = (plan: Move[]) =>
    !new Composer(module, '6800-4').make(plan).reference.chip.reached.has('resynchronised');
  const perBus = shortPlans(portableMoves(module))
    .filter(isPortable)
    .map((plan) => buses.map((bus) => compose(module, bus, [...plan, holdStill])));
  return {
    name: 'shows the same on every bus, at any legal timing',
    runs: 3,
    cases: fc.tuple(perBus, fc.array(timings, { minLength: buses.length, maxLength: buses.length })),
    goals: [...buses.map((bus) => `bus ${bus}`), 'lit'],
    check([programs, hostTimings], lab) {
      let first: unknown;
      for (const [index, program] of programs.entries()) {
        const { slowdown, pausesNs, startNs } = hostTimings[index];
        let pauses = 0;
        const jitter = () => pausesNs[pauses++ % pausesNs.length];
        const clockHz = slowdown > 1 ? Math.round(clockOf(program.bus) / slowdown) : undefined;
        const bench = lab.open({ ...program, clockHz, jitter: pausesNs.some(Boolean) ? jitter : undefined });
        const { pixels, text, brightness } = play(bench.wait(startNs), program.steps).frame();
        const outcome = { pixels, text, brightness, reads: bench.reads };
        first ??= outcome;
        deepStrictEqual(outcome, first, `${program.bus} and ${buses[0]} disagree`);
        if (brightness > 0) lab.reach('lit');
      }
    },
  };
}

export function wiresMatchModel(module: string): Property<Program[]> {
  const { buses, chip } = referenceModule(module);
  const plans = shortPlans(fc.oneof(portableMoves(module), wireMoves));
  return {
    name: 'matches the reference model in bursts, broken frames and lost nibbles',
    runs: 6,
    cases: plans.map((plan) => buses.map((bus) => compose(module, bus, plan))),
    goals: [
      'spi burst',
      ...(TRAITS[chip].resynchronises ? ['resynchronised'] : []),
      ...(buses.includes('i2c') ? ['i2c burst', 'other address'] : []),
    ],
    check(programs, lab) {
      for (const program of programs) play(lab.open({ ...program, pace: false }), program.steps).frame();
    },
  };
}
