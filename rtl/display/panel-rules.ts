import { type Builder, mux, type Signal, type Value } from '../../sim/index.ts';
import { steady } from '../rule-helpers.ts';
import { Phase } from './phase.ts';

interface Panel {
  pins: Record<'seg' | 'com' | 'phase', Signal>;
  row: Signal;
  lit: Signal;
  /** The phase with which a row begins. */
  firstPhase: Value;
  /** A slave's drivers follow its pins, whatever they do. */
  isMaster?: Value;
  /** Neighbouring COM pins are selected together. */
  grouped?: Value;
  /** The settings that say which COM pins a row has. They act at once, even in mid-row. */
  wiring?: Signal[];
}

/** What every chip promises at its SEG and COM pins. */
export function panelRules(m: Builder, { pins, row, lit, firstPhase, isMaster, grouped, wiring = [] }: Panel): void {
  const { seg, com, phase } = pins;
  const ofMaster = (condition: Value) => isMaster?.and(condition) ?? condition;

  const isSingle = com.and(com.sub(1)).eq(0);
  const isOneRun = com
    .add(com.and(com.not().add(1)))
    .and(com)
    .eq(0);
  m.assert('at most one COM, or one group, is selected', grouped ? mux(grouped, isOneRun, isSingle) : isSingle, {
    when: com.any(),
  });
  m.assert('COM is steady within a row, unless a command rewires it', steady(m, com), {
    when: lit.and(steady(m, lit, row, ...wiring)),
  });

  const before = m.past(phase);
  m.assert('phases run 1, 2, 3', phase.eq(mux(before.oneOf(Phase.OFF, Phase.DRIVE), firstPhase, before.add(1))), {
    when: ofMaster(phase.neq(before).and(phase.neq(Phase.OFF))),
  });
  m.assert('with the display off, SEG is low and COM is released', seg.eq(0).and(com.eq(0), phase.eq(Phase.OFF)), {
    when: ofMaster(lit.not()),
  });
}
