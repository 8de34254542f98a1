import { constant, type Probe, probesOf, type Value } from '../../../sim/index.ts';
import { memoized } from '../../../sim/memoized.ts';
import { type Nets, netsOf } from '../../../sim/waves/nets.ts';
import type { Board } from '../../board/board.ts';
import { bitOf, DATA, DATA_RELEASED, PIN, SUPPLIES } from '../../board/pins.ts';
import { panelProbes } from './panel-probes.ts';

/** The nets of a board that can be traced. */
export const boardProbes = memoized(allProbes, ({ simulator }) => simulator.design);

/** The same as nets, for which a board that was compiled ahead of time needs no netlist. */
export const boardNets = (board: Board): Nets => board.simulator.nets('all nets', () => netsOf(boardProbes(board)));

function allProbes(board: Board): Probe[] {
  const { simulator, module, pinNames, profile } = board;
  const signal = (name: string) => simulator.signal(name);
  const bit = (name: string, mask: number) => signal(name).bit(bitOf(mask));

  const pins = pinNames.flatMap((name): Probe[] => {
    const mask = PIN[name];
    if (name === 'res' && !profile.timing.reset) return [];
    const undriven = bit('pad_drives', mask).not();
    // The I²C pins are pulled up, so they never float.
    let released: Value | undefined = name === 'sdo' ? undriven : undefined;
    if (mask & DATA) released = undriven.and(bit('host', DATA_RELEASED));
    const contended = mask & DATA ? bit('contended', mask) : constant(0, 1);
    return [{ path: `pins.${name}`, value: bit('levels', mask), released, contended }];
  });

  const transfer = ['byte', 'op', 'rs', 'read'].map((name) => {
    const value = signal(`transfer_${name}`);
    return { path: `transfer.${name}`, value, states: value.states };
  });
  const meaning = profile.traces.meaning(signal('transfer_op'), (path) => signal(`${module.chip}.${path}`));
  const bench = [...SUPPLIES, 'input_ended'].map((name) => ({ path: `bench.${name}`, value: signal(name) }));
  const parts = simulator.design.top.children.flatMap((part) => probesOf(part));
  return [...pins, ...transfer, { path: 'transfer.meaning', ...meaning }, ...bench, ...panelProbes(board), ...parts];
}
