import { Phase } from '../../../rtl/display/phase.ts';
import { mux, type Probe, states } from '../../../sim/index.ts';
import type { Board } from '../../board/board.ts';

const Level = states('level', ['LOW', 'PRECHARGE', 'DRIVE']);

/** The nets of the scope `panel`: the pins as a datasheet draws them. */
export function panelProbes({ simulator, module, profile }: Board): Probe[] {
  const inside = (path: string) => simulator.signal(`${module.chip}.${path}`);
  const [com, seg, phase] = [simulator.signal('com'), simulator.signal('seg'), inside('phase')];
  const driven = mux(phase.eq(Phase.DISCHARGE).or(seg.any().not()), Level.LOW, Level.DRIVE);
  const litSeg = mux(profile.traces.precharges(inside).and(seg.any()), Level.PRECHARGE, driven);
  return [
    { path: 'panel.dclk', value: profile.traces.dclk(inside) },
    ...Array.from({ length: com.width }, (_, pin) => ({ path: `panel.com${pin}`, value: com.bit(pin) })),
    ...[1, 2, 3].map((number) => ({ path: `panel.phase${number}`, value: phase.eq(number) })),
    { path: 'panel.lit_seg', value: litSeg, states: Level },
  ];
}
