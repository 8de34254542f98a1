// Model-based tests: `CheckedBench` compares every read and every dot, and holds the invariants meanwhile.

import fc from 'fast-check';
import { MODULES } from '../../../board/chips/modules.ts';
import { move, portableMoves, upTo, write } from '../../../reference/generators/moves.ts';
import { type Program, play } from '../../../reference/generators/program.ts';
import { compose, programs, shortPlans } from '../../../reference/generators/programs.ts';
import { type ChipName, referenceModule } from '../../../reference/modules.ts';
import { commandGoals, stateGoals } from '../coverage.ts';
import { invariantsOf } from '../invariants.ts';
import type { Property } from '../verify.ts';
import { HOME_BUS } from './common.ts';

export function matchesModel(module: string): Property<[Program, number]> {
  const { chip } = referenceModule(module);
  return {
    name: 'matches the reference model',
    runs: 100,
    cases: fc.tuple(programs(module, HOME_BUS), upTo(5)),
    goals: [...commandGoals(module), ...stateGoals(chip), ...invariantsOf(chip)],
    check([program, dice], lab) {
      // Without pacing the chip takes the same bytes in a fraction of the clocks.
      const bench = play(lab.open({ ...program, pace: dice === 5 }), program.steps);
      bench.frame();
      bench.readStatus();
    },
  };
}

export function modulesMatchModel(chip: ChipName): Property<Program> {
  const modules = MODULES.filter((module) => module.chip === chip).map(({ name }) => name);
  return {
    name: `${chip} matches the reference model on every module and bus`,
    runs: 1500,
    cases: fc.noBias(fc.oneof(...modules.map((module) => programs(module)))),
    goals: modules.flatMap((module) => referenceModule(module).buses.map((bus) => `${module} on ${bus}`)),
    check(program, lab) {
      play(lab.open(program), program.steps).frame();
      lab.reach(`${program.module} on ${program.bus}`);
    },
  };
}

/** Which bytes are lost depends on the time, so the invariants' model, which follows the bus, is the judge. */
export function busyDropsBytes(module: string): Property<Program> {
  const clearAndWait = move([upTo(8_000_000), write], (host, ns, more) => {
    host.command(0x01);
    more(host);
    host.add({ op: 'read', from: 'data', count: 1 }).add({ op: 'read', from: 'status', count: 2 });
    host.add({ op: 'wait', ns });
  });
  const moves = fc.oneof(portableMoves(module), clearAndWait);
  return {
    name: 'loses the bytes that come while it is busy, if told to',
    runs: 4,
    cases: shortPlans(moves).map((plan) => compose(module, HOME_BUS, plan)),
    goals: ['byte dropped', 'Clear Display'],
    check(program, lab) {
      const bench = lab.open({ ...program, busy: 'drop' });
      for (const [index, step] of program.steps.entries()) {
        bench.pace = index % 4 === 0;
        play(bench, [step]);
      }
      bench.frame();
    },
  };
}
