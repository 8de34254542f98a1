/** Finds the pins that `--map` leaves open by the channels' names, all in one place if they can be. */
import type { BusName, PinName } from '../../board/pins.ts';
import { requiredPins } from '../../board/wiring.ts';
import { isNone, type PinMap, pinNamed } from '../pin-map.ts';
import type { Capture, Channel } from './capture.ts';
import { byPath, type Candidates, mappedPins, spread, wiresOf } from './channel-map.ts';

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
const DISPLAY_PREFIX = /^(lcd|oled|disp)/i;
/** Rivals that are kept, to be tried or to be listed in a refusal. */
const MOST_RIVALS = 8;
const FEWEST_PINS = 2;

/** Channels that belong together. A lower rank is better. */
interface Group {
  rank: number;
  channels: Channel[];
}

export const missingPins = (bus: BusName, found: Candidates) => requiredPins(bus).filter((pin) => !found.has(pin));

/**
 * The whole sets of pins, for one of these buses, that the best-ranked groups hold. A register deep in a design may
 * well be called `cs` or `rd`, so nothing is added to a whole set. If there is none, each pin is looked for everywhere.
 */
export function findPins(capture: Capture, map: PinMap, buses: BusName[]): Candidates[] {
  const mapped = mappedPins(capture, map);
  const mappedChannels = new Set([...mapped.values()].map(([{ channel }]) => channel));
  const taken = new Set(Array.from(mappedChannels, ({ signal }) => signal));
  const isFree = ({ signal }: Channel) => !taken.has(signal);
  const named = capture.channels.filter((channel) => mappedChannels.has(channel) || pinsNamed(channel.name).length > 0);
  const isLeftOpen = (pin: PinName) => isNone(map[pin] ?? (/^d\d$/.test(pin) && !mapped.has(pin) ? map.d : '') ?? '');
  const pinsIn = (channels: Channel[]): Candidates =>
    new Map([...bestWires(channels.filter(isFree)), ...mapped].filter(([pin]) => !isLeftOpen(pin)));

  const sets: Candidates[] = [];
  let bestRank = Number.POSITIVE_INFINITY;
  for (const { rank, channels } of groupsOf(named)) {
    if (rank > bestRank || sets.length === MOST_RIVALS) break;
    if (channels.length + mapped.size < FEWEST_PINS) continue;
    const found = pinsIn(channels);
    const isHere = (pin: PinName) => found.get(pin)?.some(({ channel }) => channels.includes(channel));
    if (!buses.some((bus) => missingPins(bus, found).length === 0 && requiredPins(bus).some(isHere))) continue;
    sets.push(found);
    bestRank = rank;
  }
  return sets.length > 0 ? sets : [pinsIn(named)];
}

/** The scope `pins`, then the outermost. In each, the names that begin like `lcd_` are tried alone first. */
function groupsOf(channels: Channel[]): Group[] {
  const groups = new Map<string, Group>();
  const add = (channel: Channel, prefix: string) => {
    const { scope } = channel;
    const key = `${prefix}:${scope.join('.')}`;
    const group = groups.get(key) ?? { rank: scopeRank(channel) - (prefix ? 0.5 : 0), channels: [] };
    groups.set(key, group);
    group.channels.push(channel);
  };
  for (const channel of channels) {
    add(channel, '');
    // An analyser has no scopes, and only the channels that someone has wired.
    const prefix = channel.scope.length > 0 && DISPLAY_PREFIX.exec(channel.name)?.[1];
    if (prefix) add(channel, prefix.toLowerCase());
  }
  return [...groups.values()].sort((one, other) => one.rank - other.rank);
}

const scopeRank = ({ scope }: Channel) => (scope.at(-1) === 'pins' ? 0 : 1e3) + scope.length;

/** For each pin: the best scope, then the pin's own name, then a wire of its own. */
function bestWires(channels: Channel[]): Candidates {
  const found: Candidates = new Map();
  const ranks = new Map<PinName, number>();
  for (const slices of byPath(channels)) {
    const { name } = slices[0];
    for (const pin of pinsNamed(name)) {
      const rank = scopeRank(slices[0]) + (pin === pinNamed(name) ? 0 : 0.5) + (pin === 'd' ? 0.25 : 0);
      for (const [single, wire] of spread(pin, wiresOf(slices))) {
        const best = ranks.get(single) ?? Number.POSITIVE_INFINITY;
        if (rank > best) continue;
        ranks.set(single, rank);
        found.set(single, rank < best ? [wire] : [...(found.get(single) ?? []), wire].slice(0, MOST_RIVALS));
      }
    }
  }
  return found;
}

function pinsNamed(name: string): (keyof PinMap)[] {
  const loose = looseName(name);
  return [...new Set([pinNamed(name), pinNamed(loose), OTHER_NAMES.get(loose)])].filter((pin) => pin !== undefined);
}

/** `LCD_R/W`, `CS#`, `cs_n`, `/RES` and `CSB` come down to `rw`, `cs` and `res`. */
function looseName(name: string): string {
  const bare = name.toLowerCase().replace(/[^a-z\d]/g, '');
  return bare.replace(/^(lcd|oled|disp(lay)?|i2c|spi)/, '').replace(/^n?(cs|ss|res|wr|rd)[nb]?$/, '$1');
}
