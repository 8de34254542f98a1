/** Finds the channels that `--map` names, and names channels in messages. */
import type { PinName } from '../../board/pins.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { isNone, type PinMap } from '../pin-map.ts';
import { type Capture, type Channel, splitRange } from './capture.ts';

/** One bit of a channel, with its index in the vector if it has one. */
export interface Wire {
  channel: Channel;
  bit: number;
  index?: number;
}

/** The wires that could be a pin, of which none is better than the rest. More than one is a clash. */
export type Candidates = Map<PinName, Wire[]>;

const MOST_LISTED = 60;
const MOST_BITS = 64;

export function mappedPins(capture: Capture, { d, ...single }: PinMap): Candidates {
  const found: Candidates = new Map();
  for (const [pin, reference] of Object.entries({ ...(d && { d }), ...single }) as [keyof PinMap, string][]) {
    if (isNone(reference)) {
      found.delete(pin as PinName);
      continue;
    }
    const wires = lookUp(capture, reference);
    const pairs = spread(pin, wires);
    if (pairs.length === 0) {
      const needed = pin === 'd' ? '4 or 8' : `one; pick it like ${pin}=${splitRange(reference).name}[0]`;
      throw new InputError(`--map: ${quote(reference)} has ${wires.length} bits, and ${pin} takes ${needed}`, capture);
    }
    for (const [name, wire] of pairs) found.set(name, [wire]);
  }
  return found;
}

export const outermostFirst = (channels: Channel[]) =>
  channels.toSorted((one, other) => one.scope.length - other.scope.length);

/** The file's channels, for a message. */
export function listChannels(channels: Channel[]): string {
  const listed = byPath(outermostFirst(channels).slice(0, MOST_LISTED * MOST_BITS)).slice(0, MOST_LISTED);
  const names = listed.map((parts) => {
    const indexes = parts.flatMap(({ range }) => range ?? []).sort((one, other) => other - one);
    return pathOf(parts[0]).slice(-200) + (indexes.length > 0 ? `[${indexes[0]}:${indexes.at(-1)}]` : '');
  });
  const more = channels.length - listed.flat().length;
  return names.join(', ') + (more > 0 ? ` and ${more} more` : '') || 'none';
}

/** As `--map` takes it. */
export const nameOfWire = ({ channel, index }: Wire) => pathOf(channel) + (index === undefined ? '' : `[${index}]`);

function pathOf({ scope, name }: Channel): string {
  return [...scope, name].join('.');
}

/** Gathers the slices of a vector that was dumped bit by bit. */
export function byPath(channels: Channel[]): Channel[][] {
  const groups = new Map<string | Channel, Channel[]>();
  for (const channel of channels) {
    const key = channel.range ? pathOf(channel) : channel;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(channel);
  }
  return [...groups.values()];
}

/** Lowest index first. */
export function wiresOf(channels: Channel[]): Wire[] {
  const wires = channels.slice(0, MOST_BITS).flatMap((channel): Wire[] => {
    if (!channel.range) return [{ channel, bit: 0 }];
    const [left, right] = channel.range;
    const length = Math.min(MOST_BITS, Math.abs(left - right) + 1);
    return Array.from({ length }, (_, bit) => ({ channel, bit, index: right + Math.sign(left - right) * bit }));
  });
  return wires.sort((one, other) => (one.index ?? 0) - (other.index ?? 0));
}

/** Pairs wires with pins; nothing if their number does not suit. Four data wires are the high nibble. */
export function spread(pin: keyof PinMap, wires: Wire[]): [PinName, Wire][] {
  if (pin !== 'd') return wires.length === 1 ? [[pin, wires[0]]] : [];
  if (wires.length !== 4 && wires.length !== 8) return [];
  return wires.map((wire, index) => [`d${8 - wires.length + index}` as PinName, wire]);
}

/** The wires that `--map` means by `RS`, `top.dut.rs`, `PORTD[7:4]`, or `3` for `Channel 3` or `D3`. */
function lookUp(capture: Capture, reference: string): Wire[] {
  const { name, range } = splitRange(reference);
  const whole = channelsNamed(capture, reference);
  const wires = wiresOf(whole ?? channelsNamed(capture, name) ?? []);
  const inRange = ({ index = Number.NaN }: Wire) => !range || (index - range[0]) * (index - range[1]) <= 0;
  const chosen = whole ? wires : wires.filter(inRange);
  if (chosen.length > 0) return chosen;
  throw new InputError(
    `--map: no channel ${quote(reference)}; the channels are: ${listChannels(capture.channels)}`,
    capture,
  );
}

function channelsNamed(capture: Capture, name: string): Channel[] | undefined {
  const fold = (text: string) => text.toLowerCase().replaceAll(' ', '');
  const ending = `.${fold(name)}`;
  const endsInName = (channel: Channel) => `.${fold(pathOf(channel))}`.endsWith(ending);
  const waysToMatch = [
    (channel: Channel) => pathOf(channel) === name,
    (channel: Channel) => channel.scope.at(-1) === 'pins' && endsInName(channel),
    endsInName,
    (channel: Channel) => fold(channel.name).replace(/^(channel|ch|dio|d)(?=\d+$)/, '') === name,
  ];
  const matches = waysToMatch.map((way) => capture.channels.filter(way)).find((found) => found.length > 0) ?? [];
  const depth = matches.reduce((least, { scope }) => Math.min(least, scope.length), Number.POSITIVE_INFINITY);
  const groups = byPath(matches.filter(({ scope }) => scope.length === depth));
  if (groups.every(([{ signal }]) => signal === groups[0][0].signal)) return groups.at(0);
  throw new InputError(`--map: ${quote(name)} is ambiguous; it fits ${listChannels(groups.flat())}`, capture);
}
