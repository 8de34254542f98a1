import type { ViewRow } from '../../../sim/waves/view.ts';
import { Glass, PIPELINE_ROWS } from '../../board/glass/glass.ts';
import { boardProbes } from '../../observe/waves/board-probes.ts';
import type { Span } from '../../observe/waves/opening.ts';
import { Player } from '../../stimulus/recording/player.ts';
import { type Jobs, keyOf, type Work } from '../protocol.ts';
import type { Source } from './scene.ts';
import { wavesOf } from './waves.ts';

/** A search looks nearby first, and then through ever longer spans, none so long that its edges would fill the memory. */
const REACH_NS = { first: 2e6, growth: 5, longest: 250e6 };

export function* stepFrom(source: Source, { timeNs, goal, direction }: Jobs['step']['request']): Work<'step'> {
  if (goal === 'frame') return yield* endOfNewFrame(source, timeNs);
  for (const span of spansFrom(timeNs, direction, source.excerpt)) {
    const times = yield* typeof goal === 'string' ? startsIn(source, goal, span) : edgesIn(source, goal, span);
    const found = direction > 0 ? times.find((time) => time > timeNs) : times.findLast((time) => time < timeNs);
    if (found !== undefined) return found;
  }
  return null;
}

function* spansFrom(timeNs: number, direction: number, { fromNs, toNs }: Span): Generator<Span> {
  for (let nearNs = timeNs, reachNs = REACH_NS.first; nearNs !== (direction > 0 ? toNs : fromNs); ) {
    const farNs = Math.max(fromNs, Math.min(nearNs + direction * reachNs, toNs));
    yield { fromNs: Math.min(nearNs, farNs), toNs: Math.max(nearNs, farNs) };
    nearNs = farNs;
    reachNs = Math.min(reachNs * REACH_NS.growth, REACH_NS.longest);
  }
}

function* startsIn({ excerpt, font }: Source, unit: 'row' | 'dclk', { fromNs, toNs }: Span) {
  const player = new Player(excerpt, font, fromNs);
  const { board } = player;
  const starts: number[] = [];
  yield* player.stepsTo(fromNs);
  const dclk = boardProbes(board).filter(({ path }) => path === 'panel.dclk');
  board.simulator.watch(unit === 'row' ? ['row_parity'] : dclk.map(({ value }) => value), ([level]) => {
    if (unit === 'row' || level) starts.push(board.timeNs);
  });
  yield* player.stepsTo(toNs);
  return starts;
}

/** At a column for each nanosecond, a wave has a stroke for its first value and one for each edge. */
function* edgesIn(source: Source, row: ViewRow, span: Span) {
  const work = wavesOf(source, { ...span, columns: span.toNs - span.fromNs, rows: [row] });
  let step = work.next();
  for (; !step.done; step = work.next()) yield;
  const strokes = step.value.rows.get(keyOf(row))?.strokes ?? [];
  return strokes.slice(1).map(({ timeNs }) => timeNs);
}

/** The frame that a run would give as its result if its input ended at that time. */
function* endOfNewFrame({ excerpt, font }: Source, timeNs: number) {
  const player = new Player(excerpt, font, timeNs);
  const { board } = player;
  yield* player.stepsTo(timeNs);
  const glass = new Glass(board);
  const rowsNs: number[] = [];
  let endNs = glass.isScanning ? undefined : timeNs;
  board.simulator.watch(['row_parity'], () => rowsNs.push(board.timeNs));
  glass.watch(({ frameHz }, atNs) => {
    const isNew = frameHz === 0 || Math.round(atNs - 1e9 / frameHz) >= rowsNs[PIPELINE_ROWS - 1];
    if (isNew) endNs ??= atNs;
  });
  for (const _ of player.stepsTo(excerpt.toNs)) {
    if (endNs !== undefined) break;
    yield;
  }
  return endNs ?? excerpt.toNs;
}
