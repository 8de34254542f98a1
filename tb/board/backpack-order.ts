/** Which pin of the module each pin of a backpack's port drives, as `27:d=0-3,rs=4,rw=5,e=6` gives it. */
import { choose } from '../input/choose.ts';
import { hexByte } from '../input/hex.ts';
import { InputError, quote } from '../input/input-error.ts';
import { HIGH_NIBBLE, PIN, PIN_ALIASES } from './pins.ts';

/** The module's pin on each of P0 to P7, as its mask in the pin word; 0 for none. */
export type PinOrder = readonly number[];

/** P3 switches an LCD's backlight, and goes nowhere here. */
export const COMMON_ORDER: PinOrder = [PIN.rs, PIN.rw, PIN.e, 0, PIN.d4, PIN.d5, PIN.d6, PIN.d7];

/** The address alone, for the common order; or the text that `--backpack` takes. */
export type BackpackChoice = number | string;

const CONTROL_PINS = ['rs', 'rw', 'e'] as const;
const ALIASES: Record<string, string> = { ...PIN_ALIASES, en: 'e' };
const SAMPLE = '27:d=0-3,rs=4,rw=5,e=6';

export function parseBackpack(choice: BackpackChoice): { address: number; order: PinOrder } {
  if (typeof choice !== 'string') return { address: choice, order: COMMON_ORDER };
  const [, digits, order] = /^[\s,;]*(?:0x)?([\da-f]+)h?(?:[\s,;]*|\s*:(.*))$/is.exec(choice) ?? [];
  if (!digits) throw new InputError(`${quote(choice)} is not a 7-bit address in hex, alone or as in ${SAMPLE}`);
  return { address: Number.parseInt(digits, 16), order: order === undefined ? COMMON_ORDER : parseOrder(order) };
}

function parseOrder(text: string): PinOrder {
  const names: (string | undefined)[] = Array(8).fill(undefined);
  const items = text.replace(/\s*([=-])\s*/g, '$1').match(/[^\s,;]+/g) ?? [];
  const given = new Set<string>();
  for (const [name, bit] of items.flatMap(connectionsIn)) {
    if (given.has(name)) throw new InputError(`the backpack's order gives ${name} twice`);
    given.add(name);
    if (bit === undefined) continue;
    if (names[bit]) throw new InputError(`P${bit} of the backpack cannot drive both ${names[bit]} and ${name}`);
    names[bit] = name;
  }
  const missing = [...HIGH_NIBBLE, 'rs', 'e'].filter((name) => !names.includes(name));
  if (missing.length > 0)
    throw new InputError(`the backpack's order lacks ${missing.join(', ')}; write it as in ${SAMPLE}`);
  return names.map((name) => PIN[name as keyof typeof PIN] ?? 0);
}

/** `bl`, the backlight, may be named as drivers name it. */
function connectionsIn(item: string): [name: string, bit?: number][] {
  const [, key, first, last] = /^(\w+)=(?:none|p?([0-7])(?:-p?([0-7]))?)$/i.exec(item) ?? [];
  if (!key) throw new InputError(`${quote(item)} does not give a pin its place from 0 to 7, as in ${SAMPLE}`);
  const word = key.toLowerCase().replace(/^db/, 'd');
  const name = choose('pin', Object.hasOwn(ALIASES, word) ? ALIASES[word] : word, [
    'd',
    ...CONTROL_PINS,
    ...HIGH_NIBBLE,
    'bl',
  ]);
  const span = Number(last) - Number(first);
  if (name === 'd' && Math.abs(span) === 3) return HIGH_NIBBLE.map((pin, at) => [pin, Number(first) + (at * span) / 3]);
  if (name === 'd') throw new InputError(`${quote(item)} does not give D4 to D7 four pins in a row, as d=0-3 does`);
  if (last) throw new InputError(`${quote(item)} gives more than one pin to ${name}`);
  return [[name, first ? Number(first) : undefined]];
}

/** In its shortest form, which is the same for all spellings of one backpack. */
export function formatBackpack(address: number, order: PinOrder): string {
  if (order.join() === COMMON_ORDER.join()) return hexByte(address);
  const bits = HIGH_NIBBLE.map((pin) => order.indexOf(PIN[pin]));
  const isRow = bits.every((bit, at) => at === 0 || Math.abs(bit - bits[at - 1]) === 1);
  const pins = [...(isRow ? [] : HIGH_NIBBLE), ...CONTROL_PINS].filter((pin) => order.includes(PIN[pin]));
  const items = pins.map((pin) => `${pin}=${order.indexOf(PIN[pin])}`);
  return `${hexByte(address)}:${[...(isRow ? [`d=${bits[0]}-${bits[3]}`] : []), ...items].join()}`;
}

/** The same backpack as options hold it: a number if it has the common order. */
export function backpackNamed(text: string): BackpackChoice {
  const { address, order } = parseBackpack(text);
  return order.join() === COMMON_ORDER.join() ? address : formatBackpack(address, order);
}

/** The byte of the port that gives the module's pins these levels, and the reverse. */
export const portFor = (order: PinOrder, levels: number) =>
  order.reduce((port, pin, bit) => (levels & pin ? port | (1 << bit) : port), 0);
export const levelsOf = (order: PinOrder, port: number) =>
  order.reduce((levels, pin, bit) => ((port >> bit) & 1 ? levels | pin : levels), 0);
