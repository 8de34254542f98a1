/** Finds the channel for each pin: by `--map` first, then by name. */
import { PIN, type PinName } from '../../board/pins.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { type PinMap, pinNamed } from '../pin-map.ts';
import { type Capture, type Channel, splitRange } from './capture.ts';

/** One bit of a channel, with its index in the vector if it has one. */
export interface Wire {
  channel: Channel;
  bit: number;
  index?: number;
}

/** The wires that could be a pin, of which none is better than the rest. More than one is a clash. */
export type Candidates = Map<PinName, Wire[]>;

/** Names that boards and analysers use. `reset` is not among them: in a simulation it is seldom the display's. */
const OTHER_NAMES = new Map<string, keyof PinMap>(
  Object.entries({
    e: ['en', 'enable', 'erd'],
    rw: ['rwwr'],
    cs: ['ss'],
    d: ['data'],
    sclk: ['sck', 'scl'],
    sdi: ['sid', 'mosi', 'copi'],
    sdo: ['sod', 'miso', 'cipo'],
  }).flatMap(([pin, names]) => names.map((name) => [name, pin as keyof PinMap])),
);
const MOST_LISTED = 60;
const MOST_BITS = 64;

export function findPins(capture: Capture, map: PinMap): Candidates {
  const found: Candidates = new Map();
  const { d, ...single } = map;
  const mapped = [...(d ? [['d', d]] : []), ...Object.entries(single)] as [keyof PinMap, string][];
  for (const [pin, reference] of mapped) {
    const wires = lookUp(capture, reference);
    const pairs = spread(pin, wires);
    if (pairs.length === 0) {
      const needed = pin === 'd' ? '4 or 8' : `one; pick it like ${pin}=${splitRange(reference).name}[0]`;
      throw new InputError(`--map: ${quote(reference)} has ${wires.length} bits, and ${pin} takes ${needed}`, capture);
    }
    for (const [name, wire] of pairs) found.set(name, [wire]);
  }

  const taken = new Set([...found.values()].map(([wire]) => wire.channel.signal));
  const named = byPath(capture.channels.filter(({ signal }) => !taken.has(signal))).flatMap((channels) => {
    const { name, scope } = channels[0];
    const loose = looseName(name);
    const exact = pinNamed(name);
    const pins = new Set([exact, pinNamed(loose), OTHER_NAMES.get(loose)].filter((pin) => pin !== undefined));
    // Lower is better: the scope `pins`, then a pin's own name, then the outermost scope, then a wire of its own.
    const rank = (pin: string) =>
      (scope.at(-1) === 'pins' ? 0 : 2e3) + (pin === exact ? 0 : 1e3) + scope.length + (pin === 'd' ? 0.5 : 0);
    return [...pins].flatMap((pin) =>
      spread(pin, wiresOf(channels)).map(([name, wire]) => ({ name, wire, rank: rank(pin) })),
    );
  });
  named.sort((one, other) => one.rank - other.rank);
  for (const pin of Object.keys(PIN) as PinName[]) {
    const rivals = named.filter(({ name }) => name === pin);
    const best = rivals.filter(({ rank }) => rank === rivals[0].rank).map(({ wire }) => wire);
    if (best.length > 0 && !found.has(pin)) found.set(pin, best);
  }
  return found;
}

/** The file's channels, for a message. */
export function listChannels(channels: Channel[]): string {
  const names = byPath(channels.toSorted((one, other) => one.scope.length - other.scope.length)).map((parts) => {
    const indexes = parts.flatMap(({ range }) => range ?? []).sort((one, other) => other - one);
    return pathOf(parts[0]).slice(-200) + (indexes.length > 0 ? `[${indexes[0]}:${indexes.at(-1)}]` : '');
  });
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  return names.slice(0, MOST_LISTED).join(', ') + more || 'none';
}

function pathOf({ scope, name }: Channel): string {
  return [...scope, name].join('.');
}

/** `LCD_R/W`, `CS#`, `cs_n`, `/RES` and `CSB` come down to `rw`, `cs` and `res`. */
function looseName(name: string): string {
  const bare = name.toLowerCase().replace(/[^a-z\d]/g, '');
  return bare.replace(/^(lcd|oled|disp(lay)?|i2c|spi)/, '').replace(/^n?(cs|ss|res|wr|rd)[nb]?$/, '$1');
}

/** Gathers the slices of a vector that was dumped bit by bit. */
function byPath(channels: Channel[]): Channel[][] {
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
function wiresOf(channels: Channel[]): Wire[] {
  const wires = channels.slice(0, MOST_BITS).flatMap((channel): Wire[] => {
    if (!channel.range) return [{ channel, bit: 0 }];
    const [left, right] = channel.range;
    const length = Math.min(MOST_BITS, Math.abs(left - right) + 1);
    return Array.from({ length }, (_, bit) => ({ channel, bit, index: right + Math.sign(left - right) * bit }));
  });
  return wires.sort((one, other) => (one.index ?? 0) - (other.index ?? 0));
}

/** Pairs wires with pins; nothing if their number does not suit. Four data wires are the high nibble. */
function spread(pin: keyof PinMap, wires: Wire[]): [PinName, Wire][] {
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
  const endsInName = (channel: Channel) => `.${fold(pathOf(channel))}`.endsWith(`.${fold(name)}`);
  const waysToMatch = [
    (channel: Channel) => pathOf(channel) === name,
    (channel: Channel) => channel.scope.at(-1) === 'pins' && endsInName(channel),
    endsInName,
    (channel: Channel) => fold(channel.name).replace(/^(channel|ch|d)(?=\d+$)/, '') === name,
  ];
  const matches = waysToMatch.map((way) => capture.channels.filter(way)).find((found) => found.length > 0) ?? [];
  const depth = matches.reduce((least, { scope }) => Math.min(least, scope.length), Number.POSITIVE_INFINITY);
  const groups = byPath(matches.filter(({ scope }) => scope.length === depth));
  if (groups.every(([{ signal }]) => signal === groups[0][0].signal)) return groups.at(0);
  throw new InputError(`--map: ${quote(name)} is ambiguous; it fits ${listChannels(groups.flat())}`, capture);
}
