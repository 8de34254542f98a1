/** Makes a module of its description. */
import type { ChipName } from '../../../rtl/index.ts';
import { choose } from '../../input/choose.ts';
import { hexByte } from '../../input/hex.ts';
import { InputError, shown } from '../../input/input-error.ts';
import type { DisplayModule } from '../chips/profile.ts';
import { layoutOf } from '../glass/layout.ts';
import { BUSES, type BusName } from '../pins.ts';
import { BARE_CHIPS, type Choices } from './bare-chips.ts';
import { FieldError, inField, type ModuleDescription } from './description.ts';
import { glassSizeOf } from './glass-size.ts';

/** `base` is what `like` names. */
export function build(description: ModuleDescription, base: DisplayModule | ChipName): Omit<DisplayModule, 'choice'> {
  const [chip, like] = typeof base === 'string' ? [base] : [base.chip, base];
  const bare = BARE_CHIPS[chip];
  const straps = levelsOf(chip, 'straps', description.straps, like?.straps);
  const upright = levelsOf(chip, 'upright', description.upright, like?.upright);
  const glass = layoutOf(glassSizeOf(chip, description, like?.glass), bare.wiring(upright, straps));
  const buses = description.buses ? busesOf(chip, description.buses) : (like ?? bare).buses;
  return {
    name: description.name ?? 'custom',
    chip,
    glass,
    buses,
    connector: (like ?? bare).connector,
    straps,
    upright,
  };
}

function busesOf(chip: ChipName, names: readonly string[]): BusName[] {
  const buses = inField('buses', () => names.map((name) => choose('bus', name, BUSES)));
  const lacking = buses.find((bus) => !BARE_CHIPS[chip].buses.includes(bus));
  if (lacking) throw new FieldError('buses', `the ${BARE_CHIPS[chip].label} has no bus ${lacking}`);
  return [...new Set(buses)];
}

const KINDS = { straps: 'strap', upright: 'setting' };

function levelsOf(chip: ChipName, field: keyof typeof KINDS, given: object = {}, inherited?: Record<string, number>) {
  const choices: Choices = BARE_CHIPS[chip][field];
  const names = Object.keys(choices);
  const levels = Object.fromEntries(names.map((name) => [name, inherited?.[name] ?? choices[name][0]]));
  for (const [key, value] of Object.entries(given)) {
    inField(key, () => {
      if (names.length === 0) throw new InputError(`the ${BARE_CHIPS[chip].label} takes nothing in "${field}"`);
      const name = choose(KINDS[field], key, names);
      if (value !== undefined) levels[name] = levelOf(value, choices[name]);
    });
  }
  return levels;
}

/** A command's argument is written in hex, as the datasheet has it, and so as a string in JSON. */
function levelOf(value: unknown, allowed: readonly number[]): number {
  const isByte = allowed.some((level) => level > 9);
  const digits = isByte && typeof value === 'string' ? /^(?:0x)?([\da-f]{1,2})h?$/i.exec(value)?.[1] : undefined;
  const level = allowed.find((level) => level === (digits ? Number.parseInt(digits, 16) : value));
  if (level !== undefined) return level;
  const all = allowed.toSorted((one, other) => one - other).map((level) => (isByte ? `"${hexByte(level)}"` : level));
  throw new InputError(`give ${all.slice(0, -1).join(', ')} or ${all.at(-1)}, not ${shown(value)}`);
}
