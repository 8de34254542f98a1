/** Where a view opens, and what it marks there. */
import type { Marker } from '../../../sim/waves/view.ts';
import type { KeyTimes } from './key-times.ts';
import type { LitRow } from './lit-row.ts';

export interface Span {
  fromNs: number;
  toNs: number;
}

export interface Opening extends Span {
  markers: Marker[];
}

/** In a window of some 1200 pixels, these leave six for half a period of the bus, or room for each byte's meaning. */
const STROBES_SHOWN = 200;
const BYTES_SHOWN = 12;
/** For a run in which the bus has not moved. */
const QUIET_SPAN_NS = 500_000;
/** The share of a window that lies on each side of what it is to show. */
const MARGIN = 1 / 8;
const END_ROOM = 1 / 32;

export const isWithin = ({ fromNs, toNs }: Span, timeNs: number) => timeNs >= fromNs && timeNs <= toNs;

/** The whole recording, and a little more, so that a marker at its end can be seen. */
export function onAll({ fromNs, toNs }: Span): Span {
  return { fromNs, toNs: toNs + Math.ceil((toNs - fromNs) * END_ROOM) };
}

/**
 * GTKWave ignores the start of a window that would pass the end of the file. So the window is moved clear of that,
 * and if it would then lose a marker, it shows everything.
 */
export function fittedInto(recorded: Span, wanted: Opening): Span {
  const spanNs = Math.ceil(wanted.toNs - wanted.fromNs);
  const latestNs = recorded.toNs - Math.ceil(spanNs * (1 + END_ROOM));
  const fromNs = Math.max(recorded.fromNs, Math.min(Math.floor(wanted.fromNs), latestNs));
  const window = { fromNs, toNs: fromNs + spanNs };
  const isLost = ({ timeNs }: Marker) => isWithin(wanted, timeNs) && !isWithin(window, timeNs);
  return fromNs > latestNs || wanted.markers.some(isLost) ? onAll(recorded) : window;
}

/** Close enough to tell the bytes apart, with the time at that share of the window. */
export function onBus(keyTimes: KeyTimes, timeNs: number, share: number): Span {
  const { shortestStrobeNs, shortestByteNs = Number.POSITIVE_INFINITY } = keyTimes;
  const spanNs = shortestStrobeNs
    ? Math.min(STROBES_SHOWN * shortestStrobeNs, BYTES_SHOWN * shortestByteNs)
    : QUIET_SPAN_NS;
  return { fromNs: timeNs - share * spanNs, toNs: timeNs + (1 - share) * spanNs };
}

export function withMargins({ fromNs, toNs }: Span, margin = MARGIN): Span {
  const marginNs = ((toNs - fromNs) * margin) / (1 - 2 * margin);
  return { fromNs: fromNs - marginNs, toNs: toNs + marginNs };
}

/** All the markers, or the bus around them if they stand at one instant. */
export function onMarkers(markers: Marker[], keyTimes: KeyTimes): Span {
  const times = markers.map(({ timeNs }) => timeNs);
  const span = { fromNs: Math.min(...times), toNs: Math.max(...times) };
  const bus = onBus(keyTimes, span.fromNs, 1 / 2);
  if (span.fromNs === span.toNs) return bus;
  // What is shorter than a byte needs its neighbours in sight.
  return withMargins(span, span.toNs < bus.toNs ? 3 * MARGIN : MARGIN);
}

/** The whole row, with the start and the length of each phase. */
export function onRow(row: LitRow): Opening {
  const { fromNs, toNs, dclkNs, lead } = row;
  const driveDclks = lead.reduce((left, [, dclks]) => left - dclks, Math.round((toNs - fromNs) / dclkNs));
  let passed = 0;
  const markers = [...lead, ['drive', driveDclks] as const].map(([phase, dclks]) => {
    const timeNs = Math.round(fromNs + passed * dclkNs);
    passed += dclks;
    return { timeNs, name: `${phase} ${dclks} DCLKs` };
  });
  return { ...withMargins(row), markers: [...markers, { timeNs: toNs, name: 'next row' }] };
}
