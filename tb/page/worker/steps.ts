import { boardProbes } from '../../observe/waves/board-probes.ts';
import { Player } from '../../stimulus/recording/player.ts';
import type { Jobs, ScanUnit, Work } from '../protocol.ts';
import type { Source } from './scene.ts';

/** How far to look for the next step: first nearby, and at last beyond the longest row of the slowest clock. */
const REACHES_NS = [2e6, 50e6, 2e9];

/** The start of the next or of the last row or DCLK. If the scan stands still, the time is the same. */
export function* stepFrom(source: Source, { timeNs, unit, direction }: Jobs['step']['request']): Work<'step'> {
  const { excerpt } = source;
  for (const reachNs of REACHES_NS) {
    const farNs = Math.max(excerpt.fromNs, Math.min(timeNs + direction * reachNs, excerpt.toNs));
    const starts = yield* startsIn(source, unit, Math.min(timeNs, farNs), Math.max(timeNs, farNs));
    const found = direction > 0 ? starts.at(0) : starts.findLast((startNs) => startNs < timeNs);
    if (found !== undefined) return found;
  }
  return timeNs;
}

function* startsIn({ excerpt, font }: Source, unit: ScanUnit, afterNs: number, toNs: number) {
  const player = new Player(excerpt, font, afterNs);
  const { board } = player;
  const starts: number[] = [];
  yield* player.stepsTo(afterNs);
  const dclk = boardProbes(board).filter(({ path }) => path === 'panel.dclk');
  board.simulator.watch(unit === 'row' ? ['row_parity'] : dclk.map(({ value }) => value), ([level]) => {
    if (unit === 'row' || level) starts.push(board.timeNs);
  });
  yield* player.stepsTo(toNs);
  return starts;
}
