// The effects that are too slow, or too fast, for a random program to see.
import { deepStrictEqual, ok } from 'node:assert';
import fc from 'fast-check';
import type { Bench } from '../../../bench/bench.ts';
import { anyOf, bytes, upTo } from '../../../reference/generators/moves.ts';
import { play } from '../../../reference/generators/program.ts';
import { referenceModule } from '../../../reference/modules.ts';
import { frameClocksOf, range } from '../../../reference/scan.ts';
import type { Property } from '../verify.ts';
import { codesOf, HOME_BUS, started } from './common.ts';

/** Lets so many oscillator clocks pass, and returns the clocks at which a signal changed. */
function edgesOf(bench: Bench, path: string, clocks: number): number[] {
  const { simulator, oscillatorHz } = bench.board;
  const edges: number[] = [];
  const stop = simulator.watch([path], () => edges.push((bench.timeNs * oscillatorHz) / 1e9));
  bench.wait((clocks * 1e9) / oscillatorHz);
  stop();
  return edges;
}

/** To the nearest half clock. */
const gapsOf = (times: number[]) => times.slice(1).map((time, index) => Math.round(2 * (time - times[index])) / 2);

export function blinkKeepsTime(module: string): Property<number> {
  const { chip } = referenceModule(module);
  return {
    name: 'blinks on time',
    cases: upTo(15),
    goals: ['each row has its dots on the SEG pins'],
    check(column, lab) {
      const host = started(module).data(codesOf('The cursor blinks'));
      host.command(0x80 + column).set({ C: 1, B: 1 });
      const bench = play(lab.open({ module, bus: HOME_BUS }), host.steps);
      // The pins show the phase only to the nearest frame, so the timer itself is looked at too.
      const { blinkClocks } = host.reference.chip;
      const edges = edgesOf(bench, `${chip}.${bench.board.profile.blinkPhase}`, 2 * blinkClocks);
      deepStrictEqual(gapsOf([-0.5, ...edges]), [blinkClocks, blinkClocks]);
      bench.frame();
    },
  };
}

type Fading = Property<{ mode: number; interval: number; depth: number }>;

export function fadeIsMonotonic(module: string): Fading {
  return {
    name: 'fades monotonically',
    runs: 5,
    cases: fc.record({ mode: anyOf([2, 3]), interval: upTo(15), depth: bytes }),
    goals: ['fade mode 2', 'fade mode 3'],
    check({ mode, interval, depth }, lab) {
      // Long steps get few of them, and frames are as short as they can be.
      const contrast = depth >> Math.min(interval, 4);
      const host = started(module).data(codesOf('Fading'));
      host.set({ NW: 0, N: 0, phase1: 0, phase2: 1, contrast, fadeInterval: interval, fadeMode: mode });
      const bench = play(lab.open({ module, bus: HOME_BUS }), host.steps);

      const down = [...range(1 + (contrast >> 3)).map((step) => contrast + 1 - 8 * step), 0];
      const expected = mode === 2 ? down : [...down, ...down.toReversed().slice(1), down[1]];
      const levels = [down[0]];
      bench.board.simulator.watch(['brightness'], ([level]) => levels.push(level));
      const timing = host.reference.chip.timing();
      const steps = mode === 2 ? down.length + 0.5 : expected.length - 0.5;
      bench.wait((steps * 8 * (interval + 1) * frameClocksOf(timing) * 1e9) / timing.oscillatorHz);
      deepStrictEqual(levels, expected);

      const before = host.steps.length;
      play(bench, host.set({ fadeMode: 0 }).steps.slice(before));
      deepStrictEqual(bench.frame().brightness, down[0] / 256);
      lab.reach(`fade mode ${mode}`);
    },
  };
}

export const fadesThroughEveryStep = (module: string): Fading => ({
  ...fadeIsMonotonic(module),
  name: 'fades from full contrast, and back',
  runs: 1,
  cases: fc.constant({ mode: 3, interval: 0, depth: 0xff }),
  goals: ['fade mode 3'],
});

/** RS0012, "Power clock control": PCK = OSC / (DC + 1) and PCK2 = OSC / (PCYC + 1). Each is tried as reset too. */
export function convertersKeepTime(module: string): Property<{ DC: number; PCYC: number }> {
  return {
    name: 'clocks the converter that is on',
    runs: 4,
    cases: fc.record({ DC: upTo(127), PCYC: bytes }),
    goals: ['Power Clock 1', 'Power Clock 2'],
    check(ratios, lab) {
      const inverted = { DC: 127 - ratios.DC, PCYC: 255 - ratios.PCYC };
      const converters = [{ DC1: 1 }, { DC1: 0, DC2: 1 }];
      for (const settings of converters.flatMap((on) => [on, { ...ratios, ...on }, { ...inverted, ...on }])) {
        const host = started(module).set(settings);
        const { DC, PCYC, DC1 } = host.registers;
        const [running, resting, period] = DC1 ? ['pck', 'pck2', DC + 1] : ['pck2', 'pck', PCYC + 1];
        const bench = play(lab.open({ module, bus: HOME_BUS }), host.steps);
        const gaps = gapsOf(edgesOf(bench, `rs0012.${running}`, 4 * period)).slice(-4);
        deepStrictEqual(
          gaps.toSorted((a, b) => a - b),
          [0.5, 0.5, period - 0.5, period - 0.5],
        );
        ok(edgesOf(bench, `rs0012.${resting}`, 256).length === 0 && bench.signal(resting) === 0, `${resting} runs`);
      }
    },
  };
}

/** OLED-0010: BF stays high for whichever ends later, the wait after power-on or a Clear that comes within it. */
export function clearsWhilePoweringUp(module: string): Property<number> {
  return {
    name: 'times a Clear within the wait after power-on',
    cases: upTo(499),
    goals: ['Clear Display'],
    check(offsetUs, lab) {
      // A Clear at 3.8 ms ends with the wait, so each clock near that is tried.
      const nearTheTie = range(10).map((clock) => 3780 + 4 * clock);
      for (const startUs of [...range(20).map((step) => offsetUs + 500 * step), ...nearTheTie]) {
        lab.open({ module, bus: HOME_BUS, pace: false }).wait(`${startUs}us`).command(0x01).wait('11ms');
      }
    },
  };
}
