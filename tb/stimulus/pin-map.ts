import { PIN, PIN_ALIASES, type PinName } from '../board/pins.ts';
import { InputError, quote } from '../input/input-error.ts';

/** What `--map` connects each pin to. `d` stands for all the data pins. */
export type PinMap = Partial<Record<PinName | 'd', string>>;

/** A host that runs may also switch the module's supply. */
export type HostPinMap = PinMap & { vdd?: string };

/** The channel, port pin or line that each connected pin was given. */
export type Connections = Partial<Record<PinName | 'vdd', string>>;

/** `PIN=none` leaves a pin unconnected. */
export const isNone = (target: string) => target.toLowerCase() === 'none';

export function formatPinMap(map: PinMap, separator = ','): string {
  return Object.entries(map)
    .map((entry) => entry.join('='))
    .join(separator);
}

const NAMES = new Map<string, keyof PinMap>([
  ...(Object.keys(PIN) as PinName[]).map((pin) => [pin, pin] as const),
  ...Object.entries(PIN_ALIASES),
  ['d', 'd'],
]);

/** The pin that a name means, in any letter case: `RS`, `dc`, `DB4`. */
export function pinNamed(name: string): keyof PinMap | undefined {
  return NAMES.get(name.toLowerCase().replace(/^db(?=\d?$)/, 'd'));
}

/** Reads `rs=12,e=11`. */
export function parsePinMap(text: string, supplies: 'vdd'[] = []): HostPinMap {
  const map: HostPinMap = {};
  for (const entry of text.split(/[,;]/).filter((entry) => entry.trim() !== '')) {
    const [name, ...rest] = entry.split('=');
    const target = rest.join('=').trim().normalize('NFC');
    const pin = pinNamed(name.trim()) ?? supplies.find((supply) => supply === name.trim().toLowerCase());
    if (target === '') throw new InputError(`--map: ${quote(entry)} is not of the form PIN=NAME`);
    if (!pin)
      throw new InputError(
        `--map: there is no pin ${quote(name)}; the pins are ${[...NAMES.keys(), ...supplies].join(', ')}`,
      );
    if (pin in map) throw new InputError(`--map: the pin ${pin} is given twice`);
    map[pin] = target;
  }
  return map;
}
