// The corners, held to the reference models; and the short cuts of `check`, held to runs that take none.
import fc from 'fast-check';
import { createBench } from '../../../bench/bench.ts';
import { takeAll } from '../../../bench/steps.ts';
import { settledPictureOf } from '../../../board/glass/settled-picture.ts';
import type { BusName } from '../../../board/pins.ts';
import { move, portableMoves, upTo, write } from '../../../reference/generators/moves.ts';
import { type Program, play } from '../../../reference/generators/program.ts';
import { compose, shortPlans } from '../../../reference/generators/programs.ts';
import { Cuts } from '../../../stimulus/corners/cuts.ts';
import { Reruns } from '../../../stimulus/corners/reruns.ts';
import { Trials } from '../../../stimulus/corners/trials.ts';
import type { HostKind, Input } from '../../../stimulus/input.ts';
import type { Property } from '../verify.ts';

const shortPrograms = (module: string, bus: BusName, moves = portableMoves(module)) =>
  shortPlans(moves).map((plan) => compose(module, bus, plan));

export function cornersMatchModel(module: string, bus: BusName, corners: string[], goals: string[]): Property<Program> {
  const zeros = move([upTo(3)], (host, last) => host.command(0x80).data([0, last]));
  return {
    name: `${module} matches the reference model in ${corners.join(', ')}`,
    runs: 25,
    cases: shortPrograms(module, bus, fc.oneof({ weight: 9, arbitrary: portableMoves(module) }, zeros)),
    goals,
    check: (program, lab) => void play(lab.open({ ...program, corners }), program.steps).frame(),
  };
}

/** Which bytes are lost depends on the time, so the invariants' model, which follows the bus, is the judge. */
export function slowClearLosesBytes(module: string): Property<[Program, number]> {
  const clearAndWrite = move([upTo(2_000_000), write], (host, ns, more) =>
    more(host.command(0x01).add({ op: 'wait', ns })),
  );
  return {
    name: `${module} loses the RAM writes of the first millisecond after Clear in slow-clear`,
    runs: 6,
    cases: fc.tuple(shortPrograms(module, '6800-8', fc.oneof(portableMoves(module), clearAndWrite)), upTo(15_000_000)),
    goals: ['byte dropped', 'byte taken while busy'],
    check([program, ns], lab) {
      play(lab.open({ ...program, corners: ['slow-clear'], pace: false }).wait(ns), program.steps).frame();
    },
  };
}

/** The slow run is under the invariants, so both are held to the reference model. */
export function shortCutsChangeNothing(module: string, bus: BusName): Property<[Program, number]> {
  return {
    name: `${module} on ${bus} ends alike from a saved cut and from power-on`,
    runs: 2,
    cases: fc.tuple(shortPrograms(module, bus), upTo(999)),
    goals: ['other text'],
    check([{ steps, ...options }, dice], lab) {
      const ordinary = createBench(options);
      const cuts = new Cuts(ordinary.board);
      play(ordinary, steps);
      const { inOrder } = cuts;
      const chosen = inOrder.filter(({ count }) => (count + dice) % Math.ceil(inOrder.length / 4) === 0);
      const slowly = chosen.map(({ count }) => {
        const bench = lab.open({ ...options, corners: [`interrupted:${count}`] });
        bench.boot((oled) => play(oled, steps));
        bench.frame();
        return settledPictureOf(bench.board).signature;
      });
      for (const host of ['script', 'program'] satisfies HostKind[]) {
        const input: Input = {
          options,
          host,
          start: (bench) => ({
            *steps() {
              for (const step of steps) yield play(bench, [step]);
            },
          }),
        };
        const trials = new Trials(input, new Reruns(input), { earlier: [], last: settledPictureOf(ordinary.board) }, 0);
        // Every cut is tried, so that the chosen ones have earlier runs to join.
        const outcomes = new Map(inOrder.map((cut) => [cut, takeAll(trials.run({ resetAt: cut.snapshot }))]));
        const wrong = chosen.find((cut, at) => (outcomes.get(cut) as { signature: string }).signature !== slowly[at]);
        if (wrong) throw new Error(`As a ${host}, the cut at ${wrong.count} ends with another picture`);
      }
    },
  };
}
